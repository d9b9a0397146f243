// Advice about the tools that `init` cannot set up by editing a file.
import { CLOSED_PARSERS, COMPONENT_LINTERS } from "../../hosts/closed-parsers.js";
import { type Finding, manual, note } from "./finding.js";
import { CALL_FORM } from "./next-entries.js";
import type { Package } from "./package.js";

const OWN_COMPILER = "it compiles the source itself, and this package has no plugin for it";
const BUILD_FIRST = `${OWN_COMPILER}. Give it the output of \`ts-refinements tsc\``;
const ANGULAR =
  "its compiler takes no plugin. Keep refinements in a package of their own, and build that with `ts-refinements tsc`";

/** For each command that is not supported, this has the tool's name and the reason. */
const UNSUPPORTED = new Map<string, [tool: string, reason: string]>([
  ["bunchee", ["bunchee", BUILD_FIRST]],
  ["deno", ["Deno", BUILD_FIRST]],
  ["esbuild", ["esbuild", "its command takes no plugins. Call its `build` function, with ts-refinements/esbuild"]],
  ["ng", ["Angular", ANGULAR]],
  ["jiti", ["jiti", `${OWN_COMPILER}. Use \`ts-refinements run\``]],
  ["microbundle", ["Microbundle", BUILD_FIRST]],
  ["parcel", ["Parcel", BUILD_FIRST]],
  ["pkgroll", ["pkgroll", BUILD_FIRST]],
  ["react-scripts", ["Create React App", "its configuration cannot be changed"]],
  ["rslib", ["Rslib", BUILD_FIRST]],
  ["tsgo", ["tsgo", "it cannot read refinements. Install the package typescript, and run `ts-refinements tsc`"]],
  ["unbuild", ["unbuild", BUILD_FIRST]],
]);

export function adviceFor(owner: Package): Finding[] {
  return [...parserNotes(owner), ...unsupportedTools(owner)];
}

/** Whether the advice covers a program. */
export const hasAdvice = (program: string): boolean => UNSUPPORTED.has(program) || program === "bun";

function parserNotes(owner: Package): Finding[] {
  const closed = CLOSED_PARSERS.filter(([, name, files]) => owner.dependsOn(name) || owner.find(files).length > 0);
  const linters = COMPONENT_LINTERS.filter((name) => owner.dependsOn(name));
  return [
    ...closed.map(([name]) => note(name, "it cannot parse `using A;`. Write the call form", CALL_FORM)),
    ...linters.map((name) => note(name, "it cannot parse `using A;` in a component. Write the call form", CALL_FORM)),
  ];
}

function unsupportedTools(owner: Package): Finding[] {
  const unsupported = (tool: string, reason: string): Finding[] => [manual(owner.label(tool), `not set up: ${reason}`)];
  return owner.commands.flatMap(({ name, args }) => {
    const subcommand = args[0]?.text;
    if (name === "bun" && subcommand === "build") {
      return unsupported("bun build", "the command takes no plugins. Call `Bun.build`, with ts-refinements/bun");
    }
    return UNSUPPORTED.has(name) ? unsupported(...UNSUPPORTED.get(name)!) : [];
  });
}
