// NestJS builds with webpack or Rspack on request. Each key of the user's configuration then replaces the same key of
// NestJS's own, and NestJS's `plugins` must survive because the type checker is among them.
import { readJsonLeniently } from "../../../system/json.js";
import { asObject, CannotEdit } from "../config-file.js";
import type { Package } from "../package.js";
import { valuesOf } from "../shell.js";
import { buildsOf } from "./bundlers.js";
import { creating, hasEntry, importLine, type Tool } from "./tool.js";

const PLUGINS = "plugins: [...options.plugins, refinements()]";
const FACTORY = `(options) => ({ ${PLUGINS} });`;

/** Adapts the set-up of a bundler that only NestJS runs in this package. Any other tool is returned as it is. */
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
    // With webpack, NestJS compiles through ts-loader, which needs `exec` and no configuration.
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
  const { builder } = Object(readJsonLeniently(owner.path("nest-cli.json")).compilerOptions) as { builder?: unknown };
  return [...builders.map(({ text }) => text), builder, Object(builder).type].includes("rspack");
}
