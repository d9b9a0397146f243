// Compiles and runs text in this process, for tests that try many programs.
import { createRequire } from "node:module";
import { Project } from "./project.js";

const project = new Project();
export const requireFromProject = createRequire(project.path("main.cjs"));
export const { transform, CompileError } = requireFromProject("ts-refinements/compiler");

export function compile(source, filename = "main.cjs", options = {}) {
  return transform(source, { ...options, filename: project.path(filename) })?.code ?? source;
}

/** Runs CommonJS text as a function body, with `scope` as its parameters, and gives what it returns. */
export function runScript(code, scope = {}) {
  return new Function("require", ...Object.keys(scope), code)(requireFromProject, ...Object.values(scope));
}

/** Compiles and runs a sloppy script, which has the main entry's exports in scope. */
export function evaluate(source, scope) {
  const names = "refine, refinement, when, PlainObject, send, binding, activeRefinements";
  return runScript(compile(`const { ${names} } = require("ts-refinements"); ${source}`), scope);
}

/** The `CompileError` that a source gives. */
export function errorOf(source, filename = "main.ts") {
  try {
    compile(source, filename);
  } catch (error) {
    if (error instanceof CompileError) return error;
    throw error;
  }
  throw new Error("The source compiled.");
}
