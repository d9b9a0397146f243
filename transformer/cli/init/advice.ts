// What no edit can settle for the user.
import { CLOSED_PARSERS, COMPONENT_LINTERS } from "../../hosts/shared/closed-parsers.js";
import { type Finding, manual, note } from "./finding.js";
import { CALL_FORM } from "./next-entries.js";
import type { Package } from "./package.js";

const OWN_COMPILER = "it compiles the source itself, and this package has no plugin for it";
const BUILD_FIRST = `${OWN_COMPILER}. Give it the output of \`ts-refinements tsc\``;
const NUXT =
  "init does not know its configuration. Its Vite takes ts-refinements/vite, and Nitro ts-refinements/rollup";

/** By command: the tool's name, and why it gets no refinements. */
const UNSERVED = new Map<string, [tool: string, reason: string]>([
  ["bunchee", ["bunchee", BUILD_FIRST]],
  ["deno", ["Deno", BUILD_FIRST]],
  ["esbuild", ["esbuild", "its command takes no plugins. Call its `build` function, with ts-refinements/esbuild"]],
  ["ng", ["Angular", OWN_COMPILER]],
  ["jiti", ["jiti", `${OWN_COMPILER}. Use \`ts-refinements run\``]],
  ["microbundle", ["Microbundle", BUILD_FIRST]],
  ["nuxi", ["Nuxt", NUXT]],
  ["nuxt", ["Nuxt", NUXT]],
  ["parcel", ["Parcel", BUILD_FIRST]],
  ["pkgroll", ["pkgroll", BUILD_FIRST]],
  ["playwright", ["Playwright", `${OWN_COMPILER}. Keep refinements out of its test files`]],
  ["react-scripts", ["Create React App", "its configuration cannot be changed"]],
  ["rslib", ["Rslib", BUILD_FIRST]],
  ["tsgo", ["tsgo", "it cannot read refinements. Install the package typescript, and run `ts-refinements tsc`"]],
  ["unbuild", ["unbuild", BUILD_FIRST]],
  ["wrangler", ["Wrangler", BUILD_FIRST]],
]);

export function adviceFor(owner: Package): Finding[] {
  return [...parserNotes(owner), ...unservedTools(owner)];
}

function parserNotes(owner: Package): Finding[] {
  const closed = CLOSED_PARSERS.filter(([, name, files]) => owner.dependsOn(name) || owner.find(files).length > 0);
  const linters = COMPONENT_LINTERS.filter((name) => owner.dependsOn(name));
  return [
    ...closed.map(([name]) => note(name, "it cannot parse `using A;`. Write the call form", CALL_FORM)),
    ...linters.map((name) => note(name, "it cannot parse `using A;` in a component. Write the call form", CALL_FORM)),
  ];
}

function unservedTools(owner: Package): Finding[] {
  const unserved = (tool: string, reason: string): Finding[] => [manual(owner.label(tool), `not set up: ${reason}`)];
  return owner.commands.flatMap(({ name, args }) => {
    const subcommand = args[0]?.text;
    if (name === "bun" && subcommand === "build") {
      return unserved("bun build", "the command takes no plugins. Call `Bun.build`, with ts-refinements/bun");
    }
    if (name === "playwright" && subcommand !== "test") return [];
    return UNSERVED.has(name) ? unserved(...UNSERVED.get(name)!) : [];
  });
}
