// Does for `check` and `build` what tsc does with a program, but only for the files that a change has reached.
import { resolve } from "node:path";
import type TS from "typescript";
import type { Files, Request } from "../compiler.js";
import type { Stage } from "../memory.js";
import type { Emitted, SourceOutputs } from "../progress.js";
import type { Refined } from "./program.js";

export function checkAndEmit(refined: Refined, wanted: Request["wanted"]): Emitted & { diagnostics: TS.Diagnostic[] } {
  const { program, progress, files } = refined;
  const { noEmit, noEmitOnError, declaration, composite } = program.getCompilerOptions();
  const trees = program.getSourceFiles();
  const names = trees.map(({ fileName }) => fileName);
  const check = (stage: Stage, method: `get${"Semantic" | "Declaration"}Diagnostics`): readonly TS.Diagnostic[] => {
    const run = (pending: string[]): TS.Diagnostic[] =>
      pending.flatMap((name) => program[method](program.getSourceFile(name)));
    return progress.check(stage, names, run, ({ file }) => file?.fileName);
  };

  const stages = [
    () => program.getSyntacticDiagnostics(),
    () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
    () => check("types", "getSemanticDiagnostics"),
    () =>
      (noEmit || noEmitOnError) && (declaration || composite) ? check("declarations", "getDeclarationDiagnostics") : [],
  ];
  // Checking stops after the first stage that has errors, as in tsc, because they would only cause more in the next.
  // Under `noEmitOnError`, tsc goes on to the types as it decides whether to emit.
  let diagnostics: TS.Diagnostic[] = [];
  for (const [index, stage] of stages.entries()) {
    if (diagnostics.length === 0 || (noEmitOnError && !noEmit && index < 3)) diagnostics = diagnostics.concat(stage());
  }

  const faulty = [...files.values()].filter(({ errors }) => errors.length > 0);
  if (!noEmit) diagnostics = diagnostics.concat(faulty.flatMap(refined.errorsOf));
  const isBlocked = noEmit || faulty.length > 0 || (noEmitOnError && diagnostics.length > 0);
  const sources = isBlocked ? [] : trees.filter((tree) => !tree.isDeclarationFile).map(({ fileName }) => fileName);
  const emitOne = (source: string): SourceOutputs => {
    const outputs: Files = new Map();
    const write: TS.WriteFileCallback = (name, text, hasMark) => {
      if (!name.endsWith(".tsbuildinfo")) outputs.set(resolve(name), (hasMark ? "\uFEFF" : "") + text);
    };
    const result = program.emit(program.getSourceFile(source), write, undefined, wanted === "declarations");
    for (const diagnostic of result.diagnostics) diagnostics.push(diagnostic);
    return { source, outputs, isComplete: !result.emitSkipped && result.diagnostics.length === 0 };
  };
  return { ...progress.emit(sources, wanted === "everything", (pending) => pending.map(emitOne)), diagnostics };
}
