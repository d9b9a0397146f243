// Makes TypeScript 5.9 and 6 read refinements, whichever tool loads it. Every tool, and tsc itself, gets its programs
// from one function inside TypeScript's bundle. Replacing the export would miss the calls from inside, so the function
// is wrapped in the bundle's text. This file is CommonJS and loads little, because `exec` preloads it in every process.
/* eslint-disable @typescript-eslint/no-require-imports -- this file is CommonJS */
import fs = require("node:fs");
import path = require("node:path");
import Patch = require("../../system/patch.cjs");
import type { CompilerApi } from "./api.js";
import moduleHooks = require("./module-hooks.cjs");
import type { Wrappers } from "./wrappers.js";

const BUNDLE = new Patch({
  package: "typescript",
  tested: ["5.9", "6.0"],
  expects: "the function `createProgram` in `lib/typescript.js` and `lib/_tsc.js`",
});
const BUILD_INFO = new Patch({
  package: "typescript",
  tested: ["5.9", "6.0"],
  expects: "the function `getBuildInfo` in `lib/typescript.js` and `lib/_tsc.js`",
});
const SUGGESTIONS = new Patch({
  package: "typescript",
  tested: ["5.9", "6.0"],
  expects: "the function `computeSuggestionDiagnostics` in `lib/typescript.js`",
});

/** The global under which the patched bundle finds its wrappers. Other code tests it to see if the hook is on. */
const HOOK = Symbol.for("ts-refinements.typescript");

/**
 * The names that both `typescript.js` and the smaller `_tsc.js` declare. `_tsc.js` exports nothing, so they are handed
 * out from inside.
 */
const API: Record<Exclude<keyof CompilerApi, "createProgram">, true> = {
  createCompilerHost: true,
  createSourceFile: true,
  DiagnosticCategory: true,
  flattenDiagnosticMessageText: true,
  getModeForUsageLocation: true,
  getParseTreeNode: true,
  isCallExpression: true,
  isExpression: true,
  isIdentifier: true,
  isLiteralExpression: true,
  isOptionalChain: true,
  isParenthesizedExpression: true,
  isTaggedTemplateExpression: true,
  ScriptKind: true,
  SymbolFlags: true,
  TypeFlags: true,
  version: true,
};

/** vue-tsc renames the function to `_createProgram` before this hook sees it, to wrap the function in its own way. */
const CREATE_PROGRAM = /function (_?createProgram)\((?=_?rootNamesOrOptions)/;
/**
 * `ts-patch install` renames the function too, and puts this one in its place. It also adds a `createProgram` of its own
 * to the bundle, in a scope that has none of TypeScript's names.
 */
const PATCHED_CREATE_PROGRAM = /function (_?createProgram)\((?=\)\s*\{\s*return tsp\.createProgram\()/;
const GET_BUILD_INFO = /function getBuildInfo\((?=buildInfoFile)/;
const COMPUTE_SUGGESTIONS = /function computeSuggestionDiagnostics\(/;

/**
 * In `_tsc.js`, nodes, types, signatures and symbols lack the members that the language service adds. This adds those
 * that the interfaces in `check/checker.ts` promise.
 */
const ADD_MEMBERS = `
  objectAllocator.getTypeConstructor().prototype.getSymbol ??= function () { return this.symbol; };
  objectAllocator.getSignatureConstructor().prototype.getParameters ??= function () { return this.parameters; };
  if (!("name" in objectAllocator.getSymbolConstructor().prototype)) {
    Object.defineProperty(objectAllocator.getSymbolConstructor().prototype, "name", { get() { return symbolName(this); } });
  }
  for (const kind of ["Node", "Token", "Identifier", "PrivateIdentifier", "SourceFile"]) {
    objectAllocator["get" + kind + "Constructor"]().prototype.forEachChild ??= function (visit) { return forEachChild(this, visit); };
  }`;

/** @param wrap makes the wrappers for one copy of TypeScript, when that copy first makes a program */
function hookTypeScript(wrap: (ts: CompilerApi) => Wrappers): void {
  if (HOOK in globalThis) return;
  Object.defineProperty(globalThis, HOOK, { value: wrap });
  const patchedFolders = new Set<string>();
  moduleHooks.patchSource(/[\\/]lib[\\/](?:typescript|_?tsc)\.js$/, (text, filename) => {
    // Since TypeScript 5.7, `tsc.js` only loads `_tsc.js`.
    const isBundle = !/require\(["']\.\/_tsc\.js["']\)/.test(text.slice(0, 2000));
    const folder = path.join(filename, "../..");
    const manifest = isBundle ? manifestIn(folder) : undefined;
    if (manifest?.name !== "typescript" || text.length <= 100_000) return text;
    patchedFolders.add(folder);
    return patch(text, filename, manifest.version);
  });

  // If the bundle has moved, a tool would get a TypeScript that is not patched, and write `any` in its declarations.
  const inPackage = /^.*[\\/]node_modules[\\/]typescript(?=[\\/])/;
  moduleHooks.patchExports<{ createProgram?: unknown } | undefined>(inPackage, ({ exports, filename }) => {
    const folder = inPackage.exec(filename)![0];
    const manifest = exports?.createProgram ? manifestIn(folder) : undefined;
    // @typescript/typescript6 is installed in this folder too, and only passes on the exports of the real package.
    if (manifest?.name !== "typescript") return;
    // Before 5.5 TypeScript had further bundles, and a tool may bring such a version for other work. From 7 it has none.
    if (!/^(?:5\.[5-9]|6)\./.test(manifest.version ?? "")) return;
    BUNDLE.found(patchedFolders.has(folder));
  });
}

function isHooked(): boolean {
  return HOOK in globalThis;
}

function manifestIn(folder: string): { name?: string; version?: string } | undefined {
  const file = path.join(folder, "package.json");
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : undefined;
}

function patch(text: string, filename: string, version: string | undefined): string {
  const declaration = text.includes("function originalCreateProgram(") ? PATCHED_CREATE_PROGRAM : CREATE_PROGRAM;
  const name = BUNDLE.found(declaration.exec(text)?.[1], `It does not recognise TypeScript ${version} in ${filename}.`);

  const api = `{ ${Object.keys(API).join(", ")}, createProgram: __plainCreateProgram }`;
  const wrappers = `
    function __refinementWrappers() {
      if (__refinementWrappers.made) return __refinementWrappers.made;
      ${ADD_MEMBERS}
      return (__refinementWrappers.made = globalThis[Symbol.for(${JSON.stringify(HOOK.description)})](${api}));
    }
    function ${name}(...args) { return __refinementWrappers().createProgram(...args); }`;
  const buildInfo = `
    function getBuildInfo(...args) { return __refinementWrappers().readBuildInfo(__plainBuildInfo(...args)); }`;
  const suggestions = `
    function computeSuggestionDiagnostics(file, program, token) {
      return __refinementWrappers().toSource(program, __plainSuggestions(file, program, token));
    }`;

  // The added code goes on one line, so that stack traces inside TypeScript keep their line numbers.
  const inline = (code: string): string => code.replace(/\s*\n\s*/g, " ");
  const wrapped = text.replace(declaration, `${inline(wrappers)} function __plainCreateProgram(`);
  // An older TypeScript never gets a refined program, so its builds are left as they are.
  const patched = /^(?:5\.9|6)\./.test(version ?? "")
    ? BUILD_INFO.replace(wrapped, GET_BUILD_INFO, () => `${inline(buildInfo)} function __plainBuildInfo(`)
    : wrapped;
  // Only the language service makes suggestions, and the bundle of `tsc` has none.
  if (path.basename(filename) !== "typescript.js") return patched;
  return SUGGESTIONS.replace(patched, COMPUTE_SUGGESTIONS, () => `${inline(suggestions)} function __plainSuggestions(`);
}

export = { hookTypeScript, isHooked };
