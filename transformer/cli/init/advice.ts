// What no edit can settle for the user.
import { CLOSED_PARSERS, COMPONENT_LINTERS } from "../../hosts/shared/closed-parsers.js";
import { type Finding, manual, note } from "./finding.js";
import { CALL_FORM } from "./next-entries.js";
import type { Package } from "./package.js";
import { valuesOf } from "./shell.js";

const OWN_COMPILER = "it compiles the source itself, and this package has no plugin for it";
const BUILD_FIRST = `${OWN_COMPILER}. Give it the output of \`ts-refinements tsc\``;

/** By command: the tool's name, and why it gets no refinements. */
const UNSERVED = new Map<string, [tool: string, reason: string]>([
  [
    "ava",
    ["AVA", 'init does not know its configuration. Give it `"nodeArguments": ["--import=ts-refinements/register"]`'],
  ],
  ["deno", ["Deno", BUILD_FIRST]],
  ["esbuild", ["esbuild", "its command takes no plugins. Call its `build` function, with ts-refinements/esbuild"]],
  ["ng", ["Angular", OWN_COMPILER]],
  [
    "nuxi",
    [
      "Nuxt",
      "init does not know its configuration. Its Vite takes ts-refinements/vite, and Nitro ts-refinements/rollup",
    ],
  ],
  [
    "nuxt",
    [
      "Nuxt",
      "init does not know its configuration. Its Vite takes ts-refinements/vite, and Nitro ts-refinements/rollup",
    ],
  ],
  ["parcel", ["Parcel", BUILD_FIRST]],
  ["playwright", ["Playwright", `${OWN_COMPILER}. Keep refinements out of its test files`]],
  ["react-scripts", ["Create React App", "its configuration cannot be changed"]],
  ["rsbuild", ["Rsbuild", "init does not know its configuration. Add ts-refinements/rspack to `tools.rspack.plugins`"]],
  ["swc", ["SWC", BUILD_FIRST]],
  ["tsgo", ["tsgo", "it cannot read refinements. Install the package typescript, and run `ts-refinements tsc`"]],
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
  return owner.commands.flatMap((command) => {
    const { name, args } = command;
    const subcommand = args[0]?.text;
    if (name === "bun" && subcommand === "build") {
      return unserved("bun build", "the command takes no plugins. Call `Bun.build`, with ts-refinements/bun");
    }
    const usesSwc = (): boolean =>
      valuesOf(command, "-b", "--builder").some(({ text }) => text === "swc") ||
      /"(?:builder|type)"\s*:\s*"swc"/.test(owner.open("nest-cli.json").text);
    if (name === "nest" && usesSwc()) return unserved("NestJS", "its SWC builder takes no plugin. Use the builder tsc");
    if (name === "playwright" && subcommand !== "test") return [];
    return UNSERVED.has(name) ? unserved(...UNSERVED.get(name)!) : [];
  });
}
