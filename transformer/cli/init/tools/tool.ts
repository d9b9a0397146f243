// How a tool is recognised, the lines that it needs, and how to put them in.
import { SCRIPT_FILE } from "../../../parse/syntax.js";
import { isFile } from "../../../system/paths.js";
import { skipTrivia } from "../../../text/tokens.js";
import { ConfigFile } from "../config-file.js";
import type { Package } from "../package.js";
import { valuesOf } from "../shell.js";
import type { TextFile } from "../text-file.js";

export interface Tool {
  readonly name: string;
  /** The subpath of this package that serves it. */
  readonly entry: string;
  /** Its programs, as a script names them. */
  readonly commands: readonly string[];
  /** The options by which they take a configuration file. By default `-c` and `--config`. */
  readonly configOptions?: readonly string[];
  /** The names of its configuration files. */
  readonly files?: RegExp;
  /** Those that it looks for in the folders above, if it has none. */
  readonly filesAbove?: RegExp;
  /** Where package.json may hold its configuration. */
  readonly manifestKey?: string;
  /** Its package, and the first major version that the entry serves. */
  readonly oldest?: { readonly name: string; readonly major: number };
  /** What to add by hand. */
  readonly lines: readonly string[];
  /** Whether a package with no configuration of it needs one. By default, if a script runs it. */
  isUsed?(owner: Package): boolean;
  /** Further files that hold its settings. */
  otherFiles?(owner: Package): string[];
  /** Why it cannot be served in this package. */
  obstacle?(owner: Package): string | undefined;
  /** Whether the tool resolves the entry's name past Yarn Plug'n'Play, and there needs the path of a file. */
  readonly ignoresPnp?: boolean;
  /** Writes a first configuration. */
  create?(owner: Package, specifier: string): TextFile;
  /**
   * Leaves a configuration that is right already as it is.
   *
   * @returns why it needs no edit, if that is not the entry's presence
   * @throws {CannotEdit}
   */
  edit(config: ConfigFile, specifier: string, owner: Package): string | void;
}

export const SCRIPT = String.raw`[cm]?[jt]s`;

export const importLine = (entry: string, name = "refinements"): string =>
  `import ${name} from "ts-refinements/${entry}";`;

export function configsOf(tool: Tool, owner: Package): ConfigFile[] {
  const { files, manifestKey, configOptions = ["-c", "--config"] } = tool;
  const commands = owner.commands.filter(({ name }) => tool.commands.includes(name));
  // As in `vite build site`.
  const folders = [".", ...commands.flatMap(({ args }) => args.map(({ text }) => text))];
  const paths = [
    ...(files ? folders.flatMap((folder) => owner.find(files, owner.path(folder))) : []),
    ...commands.flatMap((command) => valuesOf(command, ...configOptions)).map(({ text }) => owner.path(text)),
    ...(tool.otherFiles?.(owner) ?? []),
  ].filter((path) => isFile(path) && !owner.workspace.nameOf(path).includes("node_modules/"));

  const configs = [...new Set(paths)].map((path) => new ConfigFile(owner.workspace.open(path)));
  const isInManifest = manifestKey !== undefined && owner.manifest[manifestKey];
  return isInManifest ? [...configs, new ConfigFile(owner.open("package.json"), manifestKey)] : configs;
}

/** Whether the text of any of the tool's configurations matches. */
export function isMentionedBy(tool: Tool, owner: Package, pattern: RegExp): boolean {
  return configsOf(tool, owner).some(({ file }) => {
    const isManifest = file === owner.open("package.json");
    return pattern.test(isManifest ? JSON.stringify(owner.manifest[tool.manifestKey!]) : file.text);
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
