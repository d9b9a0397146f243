// Makes TypeScript 5.9 and 6 read refinements, whichever tool loads it. Every tool, and tsc itself, gets its programs
// from one function inside TypeScript's bundle. Replacing the export would miss the calls from inside, so the function
// is wrapped in the bundle's text. This file is CommonJS and loads little, because `exec` preloads it in every process.
/* eslint-disable @typescript-eslint/no-require-imports -- this file is CommonJS */
import fs = require("node:fs");
import path = require("node:path");
import type { CompilerApi } from "./api.js";
import moduleHooks = require("./module-hooks.cjs");
import type { Wrappers } from "./wrappers.js";

/** The global under which the patched bundle finds its wrappers. Other code tests it to see if the hook is on. */
const HOOK = Symbol.for("ts-refinements.typescript");

/** What both `typescript.js` and the smaller `_tsc.js` declare. The second exports nothing. */
const API: Record<Exclude<keyof CompilerApi, "createProgram">, true> = {
  createCompilerHost: true,
  createSourceFile: true,
  DiagnosticCategory: true,
  flattenDiagnosticMessageText: true,
  getModeForUsageLocation: true,
  ScriptKind: true,
  SymbolFlags: true,
  TypeFlags: true,
  version: true,
};

/** vue-tsc renames the function before this hook sees it, to wrap it in its own way. */
const CREATE_PROGRAM = /function (_?createProgram)\((?=_?rootNamesOrOptions)/;
const COMPUTE_SUGGESTIONS = /function computeSuggestionDiagnostics\(/;

/** In `_tsc.js`, nodes and types lack the methods that the language service adds, and the check view needs two. */
const ADD_METHODS = `
  objectAllocator.getTypeConstructor().prototype.getSymbol ??= function () { return this.symbol; };
  for (const kind of ["Node", "Token", "Identifier", "PrivateIdentifier", "SourceFile"]) {
    objectAllocator["get" + kind + "Constructor"]().prototype.forEachChild ??= function (visit) { return forEachChild(this, visit); };
  }`;

/** @param wrap makes the wrappers for one copy of TypeScript. It is called when that first makes a program. */
function hookTypeScript(wrap: (ts: CompilerApi) => Wrappers): void {
  if (HOOK in globalThis) return;
  Object.defineProperty(globalThis, HOOK, { value: wrap });
  moduleHooks.patchSource(/[\\/]lib[\\/](?:typescript|_?tsc)\.js$/, (text, filename) => {
    // Since 5.7, `tsc.js` only loads `_tsc.js`.
    const isBundle = !/require\(["']\.\/_tsc\.js["']\)/.test(text.slice(0, 2000));
    const manifest = isBundle ? manifestOf(filename) : undefined;
    return manifest?.name === "typescript" && text.length > 100_000 ? patch(text, filename, manifest.version) : text;
  });
}

function isHooked(): boolean {
  return HOOK in globalThis;
}

function manifestOf(bundle: string): { name?: string; version?: string } | undefined {
  const file = path.join(bundle, "../../package.json");
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : undefined;
}

function patch(text: string, filename: string, version: string | undefined): string {
  const name = CREATE_PROGRAM.exec(text)?.[1];
  if (!name) {
    const message =
      `ts-refinements does not recognise TypeScript ${version} in ${filename}, and cannot make it read refinements. ` +
      "It needs an unmodified TypeScript 5.9 or 6. Run `npm install --save-dev typescript@6`.";
    throw Object.assign(new Error(message), { name: "InstallationError", stack: message });
  }

  const api = `{ ${Object.keys(API).join(", ")}, createProgram: __plainCreateProgram }`;
  const wrappers = `
    function __refinementWrappers() {
      if (__refinementWrappers.made) return __refinementWrappers.made;
      ${ADD_METHODS}
      return (__refinementWrappers.made = globalThis[Symbol.for(${JSON.stringify(HOOK.description)})](${api}));
    }
    function ${name}(...args) { return __refinementWrappers().createProgram(...args); }`;
  const suggestions = `
    function computeSuggestionDiagnostics(file, program, token) {
      return __refinementWrappers().toSource(program, __plainSuggestions(file, program, token));
    }`;

  // On one line, so that stack traces inside TypeScript keep their line numbers.
  const inline = (code: string): string => code.replace(/\s*\n\s*/g, " ");
  return text
    .replace(CREATE_PROGRAM, `${inline(wrappers)} function __plainCreateProgram(`)
    .replace(COMPUTE_SUGGESTIONS, `${inline(suggestions)} function __plainSuggestions(`);
}

export = { hookTypeScript, isHooked };
