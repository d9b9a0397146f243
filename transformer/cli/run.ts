import Module from "node:module";
import { fileURLToPath } from "node:url";
import { passOnFlags } from "../hosts/node/workers.js";
import { existingFile } from "./command.js";

export const help = `ts-refinements run FILE [ARGUMENT...]

Runs a TypeScript or JavaScript program, with its refinements compiled. It does not check types.
The arguments after FILE go to the program, and its exit code is the command's.`;

export async function run([file, ...args]: string[]): Promise<void> {
  const entry = existingFile(file, "run");
  const register = new URL("../hosts/node/register.js", import.meta.url).href;
  await import(register);
  process.argv = [process.execPath, entry, ...args];
  const required = fileURLToPath(new URL("../../require/register.cjs", import.meta.url));
  passOnFlags(["--import", register], ["--require", required]);
  // The program starts on a fresh stack, so that what it throws is uncaught and shows no frame of this package.
  setImmediate(() => Module.runMain(entry));
}
