// Without `registerHooks`, Node reads the imports of a required ES module straight from the disk, past every hook. Node
// does take a module from its cache, which `import` shares. So the imports are run first, in Node's order, each from
// its compiled text.
import Module, { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type * as t from "@babel/types";
import MagicString from "magic-string";
import { CompileError } from "../../parse/errors.js";
import { parse } from "../../parse/parse.js";
import { quote } from "../../text/tokens.js";
import { formatOfFile } from "./format.js";
import { facadeFor } from "./imports.js";
import { compileFile } from "./load.js";
import { readSource } from "../read-source.js";
import { askNode, isUsersFile, JAVASCRIPT_FILE, pathOf, urlOfImport } from "./specifiers.js";

export interface LoadingModule {
  readonly id: string;
  _compile(code: string, filename: string, format?: string): void;
}

interface Import {
  /** The import statement, rewritten to bind no names. */
  readonly statement: string;
  /**
   * The imported file, if it is the user's. It is left out for JavaScript that is CommonJS, which Node hands to
   * `require`.
   */
  readonly filename?: string;
}

interface EsModule {
  /** The compiled code, with a URL in place of each specifier that Node alone might not find. */
  readonly code: string;
  readonly imports: readonly Import[];
  readonly isChanged: boolean;
}

const require = createRequire(import.meta.url);

/** Each ES module that has been read, by its path. A CommonJS file has `undefined`. */
const modules = new Map<string, EsModule | undefined>();

/** The members of cycles that are running as CommonJS, the outermost first. */
const converting: string[] = [];

/** @returns false for a file that Node can load as it is, with all that it imports */
export function loadWithImports(module: LoadingModule, filename: string): boolean {
  if (!esModuleAt(filename)) return false;
  if (takeFromCache(module, filename)) return true;
  const reached = reachedFrom(filename);
  const needsHelp = (each: string): boolean => esModuleAt(each)?.isChanged ?? true;
  if (![filename, ...reached].some(needsHelp)) return false;
  if (reached.has(filename)) runConverted(module, filename);
  else run(module, filename);
  return true;
}

function run(module: LoadingModule, filename: string): void {
  const { code, imports } = esModuleAt(filename)!;
  for (const [index, { statement, filename: imported }] of imports.entries()) {
    if (imported) putInCache(imported);
    // A module that is not the user's needs no compiling, and only has to run in its turn.
    else runAs(`${filename}.${index}.mjs`, statement);
  }
  module._compile(code, filename, "module");
}

function putInCache(filename: string): void {
  require(filename);
  if (!esModuleAt(filename) || converting.includes(filename)) runAs(filename, facadeOf(filename));
}

/**
 * Runs a member of an import cycle as CommonJS, because as an ES module it cannot run before the other members are
 * linked. `import` then gets its exports through a facade.
 */
function runConverted(module: LoadingModule, filename: string): void {
  const isOutermost = converting.push(filename) === 1;
  try {
    module._compile(compileFile(filename, "commonjs", askNode, { convertsAny: true })!, filename, "commonjs");
    if (isOutermost) for (const member of converting) runAs(member, facadeOf(member));
  } finally {
    if (isOutermost) converting.length = 0;
  }
}

function facadeOf(filename: string): string {
  return facadeFor(filename, Object.keys(Object(require(filename))));
}

/** Runs the code as the ES module of a path, unless Node has a module for that path already. */
function runAs(filename: string, code: string): void {
  (new Module(filename) as unknown as LoadingModule)._compile(code, filename, "module");
}

/**
 * Loads a module only if Node's cache has it. Node compiles the given text only if the cache has not, so the text is
 * made to fail.
 */
function takeFromCache(module: LoadingModule, filename: string): boolean {
  try {
    module._compile("export { notInTheCache };", filename, "module");
    return true;
  } catch (error) {
    if (error instanceof SyntaxError && error.message.includes("notInTheCache")) return false;
    throw error;
  }
}

function reachedFrom(filename: string): Set<string> {
  const importedBy = (each: string): string[] =>
    esModuleAt(each)?.imports.flatMap(({ filename }) => filename ?? []) ?? [];
  const reached = new Set(importedBy(filename));
  for (const each of reached) for (const next of importedBy(each)) reached.add(next);
  return reached;
}

function esModuleAt(filename: string): EsModule | undefined {
  if (!modules.has(filename)) modules.set(filename, read(filename));
  return modules.get(filename);
}

function read(filename: string): EsModule | undefined {
  if (!isEsModule(filename)) return undefined;
  const compiled = compileFile(filename, "module", askNode);
  const text = compiled ?? readSource(filename).text;
  const code = new MagicString(text);
  const imports = moduleStatementsOf(filename, text).flatMap((statement): Import | [] => {
    const source = "source" in statement ? statement.source : undefined;
    if (!source) return [];
    const url = urlOfImport(source.value, filename) ?? "";
    const imported = pathOf(url);
    const isUsers = isUsersFile(imported) && !/[?#]/.test(url);
    const isPlain = url === new URL(source.value, pathToFileURL(filename)).href;
    const needsUrl = imported && !isPlain && (isUsers || compiled !== undefined);
    const specifier = quote(needsUrl ? url : source.value);
    if (needsUrl) code.update(source.start!, source.end!, specifier);
    return {
      statement: `import ${specifier}${text.slice(source.end!, statement.end!)}`,
      filename: isUsers && (!JAVASCRIPT_FILE.test(imported) || isEsModule(imported)) ? imported : undefined,
    };
  });
  return { code: code.toString(), imports, isChanged: compiled !== undefined || code.hasChanged() };
}

/** Plain JavaScript in a package without a `type` goes by its syntax. */
function isEsModule(filename: string): boolean {
  const format = formatOfFile(filename);
  return format ? format === "module" : moduleStatementsOf(filename, readSource(filename).text).length > 0;
}

function moduleStatementsOf(filename: string, text: string): t.Statement[] {
  if (!/\b(?:import|export)\b/.test(text)) return [];
  try {
    return parse({ filename: `${filename}.mjs`, text }).program.body.filter(({ type }) =>
      /^(?:Import|Export)/.test(type),
    );
  } catch (error) {
    // Node reports the mistake, or knows more syntax.
    if (error instanceof CompileError) return [];
    throw error;
  }
}
