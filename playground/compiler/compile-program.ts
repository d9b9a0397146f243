import { Output } from "../../transformer/compile.js";
import { CompileError } from "../../transformer/parse/errors.js";
import { parse } from "../../transformer/parse/parse.js";
import type { System } from "../../transformer/resolve/system.js";
import { analyze } from "../../transformer/sites/analyze-source.js";
import type { Program } from "../program.js";
import { annotate } from "./annotations.js";
import { earlyErrors } from "./early-errors.js";
import type { CompiledFile, Problem, Result } from "./result.js";
import { systemFor } from "./system.js";
import { transpile } from "./transpile.js";

export function compileProgram(program: Program): Result {
  const system = systemFor(program);
  const errors: CompileError[] = [];
  const files = Object.entries(program).map(([name, text]) => ({ name, ...compileFile(name, text, system, errors) }));
  if (errors.length === 0) {
    const modules = files.map(({ name, output }) => [`/${name}`, transpile(output!.code, name, "ESNext")] as const);
    errors.push(...earlyErrors(new Map(modules), system));
  }

  // An error belongs to the file that it points at, which need not be the one that was being compiled.
  const distinct = [...new Map(errors.map((error) => [error.message, error])).values()];
  const ownerOf = ({ file }: CompileError): string => file.slice(1);
  const stray = distinct.find((error) => !Object.hasOwn(program, ownerOf(error)));
  if (stray) throw stray;
  return Object.fromEntries(
    files.map(({ name, ...file }) => {
      const problems = distinct.filter((error) => ownerOf(error) === name).map(problemOf);
      return [name, { ...file, problems }];
    }),
  );
}

function compileFile(
  name: string,
  text: string,
  system: System,
  errors: CompileError[],
): Omit<CompiledFile, "problems"> {
  const [filename, errorsBefore] = [`/${name}`, errors.length];
  let annotations: ReturnType<typeof annotate> = { scopes: [], marks: [] };
  try {
    const analysis = analyze(text, { filename, system, onError: (error) => errors.push(error) });
    if (analysis) annotations = annotate(analysis);
    // The compiler leaves a file without refinements unread, and TypeScript would guess its way past a syntax error.
    else parse({ filename, text });
    if (errors.length > errorsBefore) return annotations;

    // Every file is compiled afresh for each run, so none can be stale.
    const code = analysis ? new Output(analysis, { checksStaleness: false }).code : text;
    return { ...annotations, output: { code, module: transpile(code, name, "CommonJS") } };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    errors.push(error);
    return annotations;
  }
}

function problemOf({ range, line, column, code, reason, hint }: CompileError): Problem {
  return { ...range, line, column, code, reason, hint };
}
