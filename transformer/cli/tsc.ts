import { requireTypeScript } from "../typescript/installation.js";

export const help = `ts-refinements tsc [ARGUMENT...]

Runs the project's own tsc so that it reads refinements. The arguments, the output and the exit code are tsc's.`;

export async function run(args: string[]): Promise<number | void> {
  const installation = requireTypeScript(process.cwd());
  const { runTsc } = await (installation.isNative
    ? import("../typescript/native/tsc.js")
    : import("../typescript/program/tsc.js"));
  return runTsc(installation, args);
}
