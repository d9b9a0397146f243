import { compileProject, OPTIONS_HELP } from "./check.js";

export const help = `ts-refinements build [-p TSCONFIG] [--watch]

Checks and compiles a project, after those that it refers to, with the project's own TypeScript. It writes what tsc
would. After a compile error it writes nothing, and the same after a type error under "noEmitOnError".

${OPTIONS_HELP}`;

export function run(args: string[]): Promise<number> {
  return compileProject(args, { writes: true });
}
