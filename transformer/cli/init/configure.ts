import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { CompileError } from "../../parse/errors.js";
import { readJsonLeniently } from "../../system/json.js";
import { foldersUpFrom, isFile } from "../../system/paths.js";
import { versionProblem } from "../../system/versions.js";
import { CannotEdit, type ConfigFile } from "./config-file.js";
import { changed, type Finding, manual, ready } from "./finding.js";
import type { Package } from "./package.js";
import type { Command } from "./shell.js";
import { commandsOf, configAt, configsOf, hasDefaultConfig, hasFlag, namedConfigOf, type Tool } from "./tools/tool.js";

/**
 * Sets a tool up in each of its configuration files, or says how to. A tool that is not used gives no findings. A folder
 * that a script only goes into is set up for the tools that run there.
 */
export function configure(tool: Tool, owner: Package): Finding[] {
  const commands = commandsOf(tool, owner);
  if (owner.isVisited && tool.commands.length > 0 && commands.length === 0) return [];
  const configs = configsOf(tool, owner);
  const isUsed = tool.isUsed?.(owner) ?? commands.length > 0;
  const unreachable = commands.flatMap((command) => unreachableConfig(tool, command, owner) ?? []);
  if (configs.length === 0 && !isUsed && unreachable.length === 0) return [];

  const obstacle =
    (tool.package && versionProblem(tool.package, owner.installedVersion(tool.package))) ?? tool.obstacle?.(owner);
  if (obstacle) return [manual(owner.label(tool.name), `not set up, because ${obstacle}`)];

  const looksUp = (command: Command): boolean => !namedConfigOf(tool, command) && !ignoresConfig(tool, command);
  const runsElsewhere = owner.allScripts.some(({ steps }) =>
    steps.some(({ command }) => tool.commands.includes(command.name)),
  );
  const wantsDefault = commands.length > 0 ? commands.some(looksUp) : configs.length === 0 && !runsElsewhere;
  return [
    ...configs.flatMap((config) => edit(tool, config, owner)),
    ...(isUsed && wantsDefault && !hasDefaultConfig(tool, owner) ? provideDefault(tool, owner) : []),
    ...unreachable.map((why) => manual(owner.label(tool.name), `${why}. It needs this`, tool.lines)),
  ];
}

const ignoresConfig = (tool: Tool, command: Command): boolean =>
  tool.ignoresConfig?.(command) ?? hasFlag(command, /^--no-config$/);

/** Says why `init` cannot edit the configuration that a command reads, if it cannot. */
function unreachableConfig(tool: Tool, command: Command, owner: Package): string | undefined {
  const named = namedConfigOf(tool, command);
  if (named === undefined) {
    return ignoresConfig(tool, command) ? `a script runs ${command.name} without a configuration` : undefined;
  }
  const path = owner.path(named);
  if (isFile(path) && owner.workspace.contains(path)) return undefined;
  return `a script gives ${command.name} the configuration ${named}, which is no file of this project`;
}

/** A new configuration would hide one in a folder above, so it is created only where the tool finds none. */
function provideDefault(tool: Tool, owner: Package): Finding[] {
  const above = configAbove(tool, owner);
  if (above && owner.workspace.contains(above)) return edit(tool, configAt(above, tool, owner), owner);
  if (above)
    return [manual(tool.name, `its configuration is ${owner.workspace.nameOf(above)}. Run init in that folder`)];
  const { create } = tool;
  if (!create) return [manual(owner.label(tool.name), "add this to its configuration", tool.lines)];
  return withSpecifier(tool, owner.folder, owner, (specifier) => {
    const file = create(owner, specifier);
    return changed(file, `${file.originalText ? "added" : "created, with"} ${specifier} for ${tool.name}`);
  });
}

function edit(tool: Tool, config: ConfigFile, owner: Package): Finding[] {
  const folder = dirname(config.file.filename);
  return withSpecifier(tool, folder, owner, (specifier) => configureFile(tool, config, specifier, owner));
}

/** Gives `write` the name by which a configuration in the folder can load the tool's entry. */
function withSpecifier(tool: Tool, folder: string, owner: Package, write: (specifier: string) => Finding): Finding[] {
  const entry = `ts-refinements/${tool.entry}`;
  const isPnp = foldersUpFrom(folder).some((each) => existsSync(join(each, ".pnp.cjs")));
  if (!tool.ignoresPnp || !isPnp) return [write(entry)];

  const name = `${tool.entry}-refinements.mjs`;
  const finding = write(`./${name}`);
  const file = owner.open(join(folder, name));
  if (finding.kind !== "changed" || file.text) return [finding];
  file.text = `export { default } from "${entry}";\n`;
  return [finding, changed(file, `created, because under Plug'n'Play ${tool.name} finds a plugin only by its path`)];
}

function configAbove({ filesAbove, manifestKey, endsSearch }: Tool, owner: Package): string | undefined {
  if (!filesAbove) return undefined;
  for (const folder of foldersUpFrom(owner.folder)) {
    const manifest = join(folder, "package.json");
    const hasKey = manifestKey && readJsonLeniently(manifest)[manifestKey];
    const file = owner.find(filesAbove, folder)[0] ?? (hasKey ? manifest : undefined);
    if (file || endsSearch?.(folder, owner)) return file;
  }
  return undefined;
}

function configureFile(tool: Tool, config: ConfigFile, specifier: string, owner: Package): Finding {
  const { file } = config;
  const before = file.text;
  try {
    const reason = tool.edit(config, specifier, owner);
    if (file.text === before) return ready(file, reason ?? `has ${specifier}`);
    return changed(file, `added ${specifier} for ${tool.name}`);
  } catch (error) {
    file.text = before;
    if (!(error instanceof CompileError || error instanceof CannotEdit)) throw error;
    const why = error instanceof CompileError ? `it does not parse at ${error.line}:${error.column}` : error.message;
    const subject = owner.workspace.nameOf(file.filename);
    return manual(subject, `not edited, because ${why}. ${tool.name} needs this`, linesFor(tool, config));
  }
}

/** Gives the lines that the user must add by hand, in the module format of the file that they are for. */
function linesFor({ lines }: Tool, config: ConfigFile): readonly string[] {
  if (!config.isCommonJs) return lines;
  return lines.map((line) =>
    line.replace(/^import (\w+) from (.*);/, "const $1 = require($2);").replace(/^export default/, "module.exports ="),
  );
}
