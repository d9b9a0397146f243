// TypeScript's language service for a program in memory, with the same additions as the editor's plugin makes.
import ts from "typescript";
import { assistance } from "../../transformer/editor/service/assistance.js";
import { semanticDiagnostics } from "../../transformer/editor/service/diagnostics.js";
import { navigation } from "../../transformer/editor/service/navigation.js";
import { Workspace } from "../../transformer/editor/service/workspace.js";
import type { Program } from "../program.js";
import { readText, setProgram } from "./files.js";

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts", "lib.esnext.disposable.d.ts", "lib.webworker.d.ts"],
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  allowJs: true,
  allowImportingTsExtensions: true,
  noEmit: true,
  skipLibCheck: true,
  types: [],
};

let program: Program = {};

const host: ts.LanguageServiceHost = {
  getCompilationSettings: () => OPTIONS,
  getCurrentDirectory: () => "/",
  getDefaultLibFileName: () => "/lib/lib.d.ts",
  getNewLine: () => "\n",
  getScriptFileNames: () => Object.keys(program).map((name) => `/${name}`),
  // A text is its own version. Only the program's files ever change.
  getScriptVersion: (filename) => program[filename.slice(1)] ?? "",
  getScriptSnapshot(filename) {
    const text = readText(filename);
    return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
  },
  fileExists: (filename) => readText(filename) !== undefined,
  readFile: readText,
};

const own = ts.createLanguageService(host);
const workspace = new Workspace(ts, own, host);
const service: ts.LanguageService = {
  ...own,
  ...navigation(workspace),
  ...assistance(workspace, own, { needsCallForm: () => false }),
  getSemanticDiagnostics: (filename) => semanticDiagnostics(workspace.snapshot(filename), filename),
};

export function serviceFor(current: Program): ts.LanguageService {
  setProgram((program = current));
  return service;
}
