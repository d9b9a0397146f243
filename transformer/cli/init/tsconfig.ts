// One entry in `compilerOptions.plugins` serves both ts-patch and the editor.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import type * as t from "@babel/types";
import { CompileError } from "../../parse/errors.js";
import { type Node, rangeOf } from "../../parse/tree.js";
import { isFile, isFolder } from "../../system/paths.js";
import { asObject, ConfigFile } from "./config-file.js";
import { changed, type Finding, ready } from "./finding.js";
import { lineBreakOf } from "./layout.js";
import type { Package } from "./package.js";
import type { TextFile } from "./text-file.js";
import { isObject, type Json, readJson, type Workspace } from "./workspace.js";

const ENTRY = { name: "ts-refinements/editor", transform: "ts-refinements/transformer", transformProgram: true };

/** A framework writes these when it first runs, so a fresh clone has none. They list no plugins. */
const GENERATED_BASE = /(?:^|\/)\.(?:svelte-kit|nuxt)\//;

const isOurs = (entry: unknown): entry is Json =>
  isObject(entry) && (entry.name === ENTRY.name || entry.transform === ENTRY.transform);
const isComplete = (entry: unknown): boolean =>
  isOurs(entry) && Object.entries(ENTRY).every(([key, value]) => entry[key] === value);

export function setUpTsconfigs(owner: Package, chosen: string | undefined): Finding[] {
  const { workspace } = owner;
  const filename = chosen ?? owner.path("tsconfig.json");
  // In a workspace, a new one would take files away from another, or claim those of every package.
  const isWanted = owner.dependsOn("typescript") && !owner.parent && owner.memberPatterns.length === 0;
  if (!existsSync(filename) && !isWanted) return [];
  return [...projectsOf(filename, workspace, new Set())].map((each) => setUp(workspace.open(each), workspace));
}

export function configIn(path: string): string {
  return isFolder(path) ? join(path, "tsconfig.json") : path;
}

/** This config and those that it refers to within the project, less any that only lists others. */
export function* projectsOf(filename: string, workspace: Workspace, seen: Set<string>): Generator<string> {
  if (seen.has(filename)) return;
  seen.add(filename);
  const { files, include, references } = readJson(workspace.open(filename));
  const others = (Array.isArray(references) ? references : [])
    .map((reference) => configIn(resolve(dirname(filename), String(reference?.path))))
    .filter((other) => existsSync(other) && !/^\.\.|node_modules/.test(relative(workspace.root, other)));

  const hasNoFiles = (files ?? include) !== undefined && [files ?? [], include ?? []].flat().length === 0;
  if (!hasNoFiles || others.length === 0) yield filename;
  for (const other of others) yield* projectsOf(other, workspace, seen);
}

function setUp(file: TextFile, workspace: Workspace): Finding {
  const own = pluginsIn(file);
  // A config's own `plugins` replaces the one that it extends.
  const inherited = own === undefined ? (inheritedPlugins(file, workspace, [file]) ?? []) : [];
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

/** `undefined` where the file does not say. With `null` it drops what it inherits. */
function pluginsIn(file: TextFile): unknown[] | undefined {
  const options = readJson(file).compilerOptions ?? {};
  if (!isObject(options)) throw faultAt(file, ["compilerOptions"], "`compilerOptions` must be an object.");
  if (options.plugins === undefined || Array.isArray(options.plugins)) return options.plugins;
  if (options.plugins === null) return [];
  throw faultAt(file, ["compilerOptions", "plugins"], "`plugins` must be an array.");
}

function inheritedPlugins(file: TextFile, workspace: Workspace, chain: TextFile[]): unknown[] | undefined {
  for (const specifier of [readJson(file).extends ?? []].flat().reverse()) {
    const filename = typeof specifier === "string" ? findBase(specifier, file.filename) : undefined;
    if (!filename && GENERATED_BASE.test(String(specifier))) continue;
    if (!filename) {
      const reason = `${JSON.stringify(specifier)} cannot be found, so the plugins that it may list cannot be kept.`;
      throw faultAt(file, ["extends"], reason, "Install the dependencies, or mend the path");
    }
    const base = workspace.open(filename);
    if (chain.includes(base)) throw faultAt(file, ["extends"], "The configs extend each other in a cycle.");
    const plugins = pluginsIn(base) ?? inheritedPlugins(base, workspace, [...chain, base]);
    if (plugins) return plugins;
  }
  return undefined;
}

/** As TypeScript finds it: a path with or without `.json`, or a package's export, file, `tsconfig` field or folder. */
function findBase(specifier: string, from: string): string | undefined {
  if (specifier.startsWith(".") || isAbsolute(specifier)) {
    const path = resolve(dirname(from), specifier);
    return [path, `${path}.json`].find(isFile);
  }

  const require = createRequire(from);
  const attempt = (request: string): string[] => {
    try {
      const found = require.resolve(request);
      if (!request.endsWith("/package.json")) return [found];
      const { tsconfig } = require(found) as Json;
      return typeof tsconfig === "string" ? [resolve(dirname(found), tsconfig)] : [];
    } catch {
      return [];
    }
  };
  return [specifier, `${specifier}.json`, `${specifier}/package.json`, `${specifier}/tsconfig.json`]
    .flatMap(attempt)
    .find((path) => path.endsWith(".json") && isFile(path));
}

function faultAt(file: TextFile, keys: string[], reason: string, step = "Mend the file"): CompileError {
  const config = new ConfigFile(file);
  const node = keys.reduce((parent: Node, key) => config.get(asObject(parent), key)!, config.root());
  return new CompileError("syntax", file, rangeOf(node), reason, `${step}, and run init again. Nothing was changed.`);
}
