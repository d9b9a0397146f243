// How a tool is recognised, the lines that it needs, and how to put them in.
import { basename, dirname } from "node:path";
import { CompileError } from "../../../parse/errors.js";
import { SCRIPT_FILE } from "../../../parse/syntax.js";
import { isFile } from "../../../system/paths.js";
import { skipTrivia } from "../../../text/tokens.js";
import { CannotEdit, ConfigFile } from "../config-file.js";
import type { Package } from "../package.js";
import { type Command, valuesOf } from "../shell.js";
import type { TextFile } from "../text-file.js";

export interface Tool {
  readonly name: string;
  /** The subpath of this package that supports the tool. */
  readonly entry: string;
  /** The tool's programs, as a script names them. */
  readonly commands: readonly string[];
  /** The options by which those programs take a configuration file. The default is `-c` and `--config`. */
  readonly configOptions?: readonly string[];
  /** The names of the tool's configuration files. */
  readonly files?: RegExp;
  /** Those of the names that the tool finds by itself, if it reads the others only when a command names them. */
  readonly defaultFiles?: RegExp;
  /** The names that the tool looks for in the folders above a package that has no configuration. */
  readonly filesAbove?: RegExp;
  /** Whether that search ends in a folder. By default it goes on to the root of the disk. */
  endsSearch?(folder: string, owner: Package): boolean;
  /** Whether a command line keeps the tool from reading any configuration. By default only `--no-config` does. */
  ignoresConfig?(command: Command): boolean;
  /** The key under which package.json may hold the tool's configuration. */
  readonly manifestKey?: string;
  /** The tool's package, whose version must be one that `system/versions.ts` allows. */
  readonly package?: string;
  /** The lines that the user must add by hand where `init` cannot edit the configuration. */
  readonly lines: readonly string[];
  /**
   * Whether a package that has no configuration for the tool needs one. By default it does if a script runs the tool.
   */
  isUsed?(owner: Package): boolean;
  /** Lists further files that hold the tool's settings. */
  otherFiles?(owner: Package): string[];
  /** Gives the reason why the tool cannot be supported in this package, if there is one. */
  obstacle?(owner: Package): string | undefined;
  /** Whether the tool resolves plugins without Yarn Plug'n'Play, and so needs the path of a file in such a project. */
  readonly ignoresPnp?: boolean;
  /** Writes a first configuration. */
  create?(owner: Package, specifier: string): TextFile;
  /**
   * Adds the entry to a configuration, and leaves one that is right already as it is.
   *
   * @returns why no edit is needed, if the reason is not that the entry is there
   * @throws {CannotEdit}
   */
  edit(config: ConfigFile, specifier: string, owner: Package): string | void;
}

export const SCRIPT = String.raw`[cm]?[jt]s`;

export const importLine = (entry: string, name = "refinements"): string =>
  `import ${name} from "ts-refinements/${entry}";`;

export const commandsOf = (tool: Tool, owner: Package): Command[] =>
  owner.commands.filter(({ name }) => tool.commands.includes(name));

export const hasFlag = ({ args }: Command, flag: RegExp): boolean => args.some(({ text }) => flag.test(text));

/** The configuration that a command names, as it is written. Rollup's `-c` may stand without a name. */
export function namedConfigOf({ configOptions = ["-c", "--config"] }: Tool, command: Command): string | undefined {
  return valuesOf(command, ...configOptions).findLast(({ text }) => !text.startsWith("-"))?.text;
}

/** Whether the package has a configuration that the tool reads when a command names none. */
export function hasDefaultConfig(tool: Tool, owner: Package): boolean {
  const { files, defaultFiles = files, manifestKey } = tool;
  const found = [...(defaultFiles ? owner.find(defaultFiles) : []), ...(tool.otherFiles?.(owner) ?? [])];
  return found.some(isFile) || (manifestKey !== undefined && !!owner.manifest[manifestKey]);
}

export function configsOf(tool: Tool, owner: Package): ConfigFile[] {
  const { files, manifestKey, configOptions = ["-c", "--config"] } = tool;
  const commands = commandsOf(tool, owner);
  const named = commands.flatMap((command) => valuesOf(command, ...configOptions)).map(({ text }) => owner.path(text));
  // A named configuration may build on another beside it, and a folder of sources may have one of its own.
  const folders = [".", ...named.map(dirname), ...commands.flatMap(({ args }) => args.map(({ text }) => text))];
  const paths = [
    ...(files ? folders.flatMap((folder) => owner.find(files, owner.path(folder))) : []),
    ...named,
    ...(tool.otherFiles?.(owner) ?? []),
    ...(manifestKey !== undefined && owner.manifest[manifestKey] ? [owner.path("package.json")] : []),
  ].filter((path) => isFile(path) && owner.workspace.contains(path));
  return [...new Set(paths)].map((path) => configAt(path, tool, owner));
}

export function configAt(path: string, { manifestKey }: Tool, owner: Package): ConfigFile {
  return new ConfigFile(owner.open(path), basename(path) === "package.json" ? manifestKey : undefined);
}

/** Whether any of the tool's configurations passes a test. One that does not parse fails, and is reported elsewhere. */
export function someConfig(tool: Tool, owner: Package, test: (config: ConfigFile) => boolean): boolean {
  return configsOf(tool, owner).some((config) => {
    try {
      return test(config);
    } catch (error) {
      if (error instanceof CompileError || error instanceof CannotEdit) return false;
      throw error;
    }
  });
}

export function hasEntry(config: ConfigFile, specifier: string): boolean {
  return config.hasString(new RegExp(`^${specifier}$`));
}

/** Whether the file is neither a script nor JSON, and so YAML or TOML. */
export function isDataFile({ filename, text }: TextFile): boolean {
  return !SCRIPT_FILE.test(filename) && text[skipTrivia(text, 0)] !== "{";
}

export function creating(name: string, ...lines: string[]): (owner: Package) => TextFile {
  return (owner) => Object.assign(owner.open(name), { text: `${lines.join("\n")}\n` });
}
