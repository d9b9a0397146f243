import { realpathSync } from "node:fs";
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { formatOfFile } from "../hosts/node/format.js";
import { existingFile } from "./command.js";

export const help = `ts-refinements run FILE [ARGUMENT...]

Runs a TypeScript or JavaScript program, with its refinements compiled. It does not check types.
The arguments after FILE go to the program, and its exit code is the command's.`;

export async function run([file, ...args]: string[]): Promise<void> {
  const entry = realpathSync(existingFile(file, "run"));
  const register = new URL("../hosts/node/register.js", import.meta.url).href;
  await import(register);
  process.argv = [process.execPath, entry, ...args];
  // `fork` passes these on.
  process.execArgv.push("--import", register);

  // On a fresh stack, so that what the program throws is uncaught, and has no frame of ours.
  setImmediate(() => {
    if (formatOfFile(entry) !== "module") return Module.runMain(entry);

    // Node's own code for an entry whose top-level `await` never settles.
    const reportUnsettled = (): void => void (process.exitCode ??= 13);
    process.once("beforeExit", reportUnsettled);
    void import(pathToFileURL(entry).href).then(() => process.off("beforeExit", reportUnsettled));
  });
}
