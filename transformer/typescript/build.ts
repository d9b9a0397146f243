import { existsSync } from "node:fs";
import type { Compilation, Compiler, Files } from "./compiler.js";

/**
 * Compiles a project after those that it refers to.
 *
 * @param write takes the outputs of each project; without it nothing is to be emitted
 */
export function compileSolution(compiler: Compiler, root: string, write?: (outputs: Files) => void): Compilation {
  const whole: Compilation = { problems: [], outputs: new Map(), inputs: [] };
  const seen = new Set<string>();

  function compile(config: string): void {
    // TypeScript itself reports a reference that leads nowhere.
    if (seen.has(config) || !existsSync(config)) return;
    seen.add(config);
    compiler.referencesOf(config).forEach(compile);

    const wanted = write ? "everything" : config === root ? "nothing" : "declarations";
    const { problems, outputs, inputs } = compiler.compile({
      config,
      wanted,
      upstream: write ? new Map() : whole.outputs,
    });
    write?.(outputs);
    for (const problem of problems) whole.problems.push(problem);
    for (const input of inputs) whole.inputs.push(input);
    for (const [name, text] of outputs) whole.outputs.set(name, text);
  }

  compile(root);
  return whole;
}
