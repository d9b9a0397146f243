// NestJS builds with webpack or Rspack on request. Each key of their configuration then replaces that of its own, and
// its own `plugins` have the type checker.
import { asObject, CannotEdit } from "../config-file.js";
import type { Package } from "../package.js";
import { valuesOf } from "../shell.js";
import { buildsOf } from "./bundlers.js";
import { creating, hasEntry, importLine, type Tool } from "./tool.js";

const PLUGINS = "plugins: [...options.plugins, refinements()]";
const FACTORY = `(options) => ({ ${PLUGINS} });`;

/** The tool as it must be set up in this package: itself, unless it is a bundler that only NestJS runs. */
export function underNest(tool: Tool, owner: Package): Tool {
  const { entry } = tool;
  const isBundler = tool.commands[0] === entry && (entry === "webpack" || entry === "rspack");
  if (!isBundler || !owner.runs("nest") || owner.runs(...tool.commands)) return tool;

  const lines = [importLine(entry), "", `export default ${FACTORY}`];
  const commonJs = [`const refinements = require("ts-refinements/${entry}");`, "", `module.exports = ${FACTORY}`];
  return {
    ...tool,
    commands: ["nest"],
    configOptions: [`--${entry}Path`],
    lines: lines.filter(Boolean),
    // For webpack it uses ts-loader, which `exec` serves.
    isUsed: () => entry === "rspack" && buildsWithRspack(owner),
    create: creating(`${entry}.config.js`, ...(owner.manifest.type === "module" ? lines : commonJs)),
    edit(config, specifier) {
      if (hasEntry(config, specifier)) return;
      if (entry === "webpack" && !config.hasString(/swc/))
        return "uses ts-loader, which needs only `ts-refinements exec`";
      if (!buildsOf(config).every((build) => config.get(asObject(build), "plugins"))) {
        throw new CannotEdit("a new list of `plugins` would replace that of NestJS, which checks types");
      }
      return tool.edit(config, specifier, owner);
    },
  };
}

function buildsWithRspack(owner: Package): boolean {
  const commands = owner.commands.filter(({ name }) => name === "nest");
  const builders = commands.flatMap((command) => valuesOf(command, "-b", "--builder"));
  return (
    builders.some(({ text }) => text === "rspack") ||
    /"(?:builder|type)"\s*:\s*"rspack"/.test(owner.open("nest-cli.json").text)
  );
}
