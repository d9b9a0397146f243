// Adds the one entry of `compilerOptions.plugins` that both ts-patch and the editor read.
import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type * as t from "@babel/types";
import { CompileError } from "../../parse/errors.js";
import { type Node, rangeOf } from "../../parse/tree.js";
import type { Json } from "../../system/json.js";
import { isFile } from "../../system/paths.js";
import { type ExtendsFault, readTsconfig } from "../../system/tsconfig.js";
import { configIn, nearestConfig } from "../../typescript/build.js";
import { asObject, ConfigFile } from "./config-file.js";
import { changed, type Finding, manual, ready } from "./finding.js";
import { GENERATED_FOLDER, isGenerated } from "./generated.js";
import { lineBreakOf } from "./layout.js";
import type { Package } from "./package.js";
import { type Command, operandsOf, valuesOf } from "./shell.js";
import type { TextFile } from "./text-file.js";
import { isObject, readJson, type Workspace } from "./workspace.js";

const ENTRY = { name: "ts-refinements/editor", transform: "ts-refinements/transformer", transformProgram: true };

/** The options by which each program is given a tsconfig. */
const PROJECT_OPTIONS: [programs: RegExp, options: string[]][] = [
  [/^(?:tsc6?|tspc|tsc-watch|vue-tsc)$/, ["-p", "--project"]],
  [/^(?:ts-node(?:-\w+)?|tsnd)$/, ["-P", "--project"]],
  [/^nest$/, ["-p", "--path"]],
];

const isOurs = (entry: unknown): entry is Json =>
  isObject(entry) && (entry.name === ENTRY.name || entry.transform === ENTRY.transform);
const isComplete = (entry: unknown): boolean =>
  isOurs(entry) && Object.entries(ENTRY).every(([key, value]) => entry[key] === value);

export function setUpTsconfigs(owner: Package, chosen: string | undefined): Finding[] {
  const { workspace } = owner;
  const own = owner.isVisited
    ? []
    : ["tsconfig.json", "jsconfig.json"].map((name) => owner.path(name)).filter(existsSync);
  const read = owner.commands.flatMap((command) => configsReadBy(command, owner)).filter(isFile);
  const roots = [...(chosen ? [chosen] : own.slice(0, 1)), ...read.filter((each) => workspace.contains(each))];
  if (roots.length === 0) return firstTsconfig(owner);
  const seen = new Set<string>();
  return roots
    .flatMap((root) => [...projectsOf(root, workspace, seen)])
    .map((each) => setUp(workspace.open(each), workspace));
}

function configsReadBy(command: Command, owner: Package): string[] {
  const options = PROJECT_OPTIONS.find(([programs]) => programs.test(command.name))?.[1];
  if (!options) return [];
  const isBuild = /^--?b(?:uild)?$/.test(command.args[0]?.text ?? "");
  const named = isBuild ? operandsOf(command.args) : valuesOf(command, ...options);
  return named.length > 0
    ? named.map(({ text }) => configIn(owner.path(text)))
    : [nearestConfig(owner.folder) ?? []].flat();
}

/** Only the editor needs the entry here, so a tsconfig.json is created only if that changes nothing else. */
function firstTsconfig(owner: Package): Finding[] {
  // In a workspace, a new tsconfig.json would take files away from another one, or claim the files of every package.
  if (!owner.dependsOn("typescript") || owner.parent || owner.memberPatterns.length > 0) return [];
  const above = nearestConfig(owner.folder);
  if (above)
    return [manual("TypeScript", `its configuration is ${owner.workspace.nameOf(above)}. Run init in that folder`)];
  // tsc refuses a list of files beside a tsconfig.json, ts-node drops its own defaults, and Next.js starts to check types.
  const reader = owner.commands.find(
    ({ name }) => name === "next" || PROJECT_OPTIONS.some(([each]) => each.test(name)),
  );
  if (!reader) return [setUp(owner.open("tsconfig.json"), owner.workspace)];
  const detail = `a new tsconfig.json would change what ${reader.name} does. For the editor, write one with this entry in compilerOptions.plugins`;
  return [manual("TypeScript", detail, [printEntry(ENTRY)])];
}

/** Yields a configuration and those that it refers to within the workspace, except for any that only lists others. */
export function* projectsOf(filename: string, workspace: Workspace, seen: Set<string>): Generator<string> {
  if (seen.has(filename)) return;
  seen.add(filename);
  const { files, include, references } = readJson(workspace.open(filename));
  const others = (Array.isArray(references) ? references : [])
    .map((reference) => configIn(resolve(dirname(filename), String(reference?.path))))
    .filter(
      (other) => existsSync(other) && workspace.contains(other) && !isGenerated(workspace.open(other), workspace),
    );

  const hasNoFiles = (files ?? include) !== undefined && [files ?? [], include ?? []].flat().length === 0;
  if (!hasNoFiles || others.length === 0) yield filename;
  for (const other of others) yield* projectsOf(other, workspace, seen);
}

function setUp(file: TextFile, workspace: Workspace): Finding {
  const own = pluginsIn(file);
  // A configuration's own `plugins` replace those that it inherits.
  const inherited = own === undefined ? inheritedPlugins(file, workspace) : [];
  if ((own ?? inherited).some(isComplete)) return ready(file, "has the plugin");

  const isNew = !existsSync(file.filename);
  if (/^(?:\s|\/\/.*|\/\*[^]*?\*\/)*$/.test(file.text)) {
    file.text += `${/[^\n]$/.test(file.text) ? lineBreakOf(file.text) : ""}{}${lineBreakOf(file.text)}`;
  }
  const config = new ConfigFile(file);
  if (own?.some(isOurs)) {
    completeEntry(config, own.findIndex(isOurs));
    return changed(file, "completed the entry in compilerOptions.plugins");
  }

  const kept = inherited.filter((entry) => !isOurs(entry));
  addEntries(config, [...kept, { ...inherited.find(isOurs), ...ENTRY }].map(printEntry));
  const what = isNew ? "created, with the plugin in" : "added the plugin to";
  const more = kept.length > 0 ? ", and repeated the inherited ones, which this list replaces" : "";
  return changed(file, `${what} compilerOptions.plugins${more}`);
}

function addEntries(config: ConfigFile, entries: string[]): void {
  const list = `[\n\t${entries.join(",\n\t")}\n]`;
  const root = asObject(config.root());
  const options = config.get(root, "compilerOptions");
  const withPlugins = `{\n\t"plugins": ${list.replaceAll("\n", "\n\t")}\n}`;
  if (!options) return config.add(root, `"compilerOptions": ${withPlugins}`, "last");

  const plugins = options.type === "NullLiteral" ? options : config.get(asObject(options), "plugins");
  if (!plugins) return config.add(asObject(options), `"plugins": ${list}`, "last");
  if (plugins.type === "ArrayExpression") return config.add(plugins, entries.join(",\n"), "last");
  config.replace(plugins, plugins === options ? "{}" : "[]");
  addEntries(config, entries);
}

function completeEntry(config: ConfigFile, index: number): void {
  for (const [key, value] of Object.entries(ENTRY)) {
    const plugins = config.get(asObject(config.get(asObject(config.root()), "compilerOptions")!), "plugins");
    const entry = asObject((plugins as t.ArrayExpression).elements[index]!);
    const present = config.get(entry, key);
    if (present) config.replace(present, JSON.stringify(value));
    else config.add(entry, `"${key}": ${JSON.stringify(value)}`, "last");
  }
}

const printEntry = (entry: unknown): string => JSON.stringify(entry, null, " ").replace(/\n */g, " ");

/**
 * Returns `undefined` if the file does not set `plugins`. A `null` there drops the inherited ones, as an empty list
 * does.
 */
function pluginsIn(file: TextFile): unknown[] | undefined {
  const options = readJson(file).compilerOptions ?? {};
  if (!isObject(options)) throw faultAt(file, ["compilerOptions"], "`compilerOptions` must be an object.");
  if (options.plugins === undefined || Array.isArray(options.plugins)) return options.plugins;
  if (options.plugins === null) return [];
  throw faultAt(file, ["compilerOptions", "plugins"], "`plugins` must be an array.");
}

/** get-tsconfig follows `extends` through the texts that `init` has edited so far. */
function inheritedPlugins(file: TextFile, workspace: Workspace): unknown[] {
  const read = (filename: string): string => {
    const base = workspace.open(filename);
    if (basename(filename) === "package.json") return base.text;
    // A fault in any other setting, or in a base whose plugins are overridden, must not stop `init`.
    const plugins = pluginsIn(base);
    // A framework writes its base configuration when it first runs, so a fresh clone lacks it. It lists no plugins.
    const isAwaited = (name: unknown): boolean =>
      GENERATED_FOLDER.test(`${name}`) &&
      !existsSync(resolve(filename, "..", `${name}`).replace(/(?:\.json)?$/, ".json"));
    const bases = plugins ? [] : [readJson(base).extends ?? []].flat().filter((name) => !isAwaited(name));
    return JSON.stringify({ extends: bases, compilerOptions: { plugins } });
  };
  const report = ({ filename, missing }: ExtendsFault): CompileError => {
    if (!missing) return faultAt(workspace.open(filename), ["extends"], "The configs extend each other in a cycle.");
    const reason = `${JSON.stringify(missing.value)} cannot be found, so the plugins that it may list cannot be kept.`;
    return faultAt(workspace.open(filename), ["extends"], reason, "Install the dependencies, or fix the path");
  };
  return readTsconfig(file.filename, read, report).compilerOptions?.plugins ?? [];
}

function faultAt(file: TextFile, keys: string[], reason: string, step = "Fix the file"): CompileError {
  const config = new ConfigFile(file);
  const node = keys.reduce((parent: Node, key) => config.get(asObject(parent), key)!, config.root());
  return new CompileError("syntax", file, rangeOf(node), reason, `${step}, and run init again. Nothing was changed.`);
}
