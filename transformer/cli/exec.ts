import { constants } from "node:os";
import { delimiter, join, parse } from "node:path";
import { fileURLToPath } from "node:url";
import spawn from "cross-spawn";
import { denoError } from "../hosts/deno.js";
import { foldersUpFrom } from "../system/paths.js";
import { assertSupported } from "../system/versions.js";
import { findTypeScript } from "../typescript/installation.js";
import { UsageError } from "./command.js";
import { FORWARDED_SIGNALS, forwardSignals } from "./signals.js";

export const help = `ts-refinements exec COMMAND [ARGUMENT...]

Runs a tool that loads TypeScript itself, such as nest, ts-node, jest, tsup or vue-tsc, so that its TypeScript reads
refinements. That holds in the processes and workers that it starts too. No file in node_modules is changed.
The exit code is the tool's.`;

const PRELOAD = fileURLToPath(new URL("../hosts/exec/preload.cjs", import.meta.url));

export function run(args: string[]): Promise<number> {
  const [command, ...rest] = args[0] === "--" ? args.slice(1) : args;
  if (!command) throw new UsageError("Name a command: ts-refinements exec COMMAND [ARGUMENT...]");
  if (command.startsWith("-")) throw new UsageError(`Unknown option ${command}. See ts-refinements exec --help.`);
  if (parse(command).name === "deno") throw denoError();
  // Some tools bring their own TypeScript, so the project need not have one.
  assertSupported("typescript", findTypeScript(process.cwd())?.version);

  const child = spawn(command, rest, { stdio: "inherit", env: environment() });
  forwardSignals(child);

  return new Promise((resolve, reject) => {
    child.on("error", (error: NodeJS.ErrnoException) => {
      const message = `The command "${command}" was not found. Install the package that has it.`;
      reject(error.code === "ENOENT" ? new UsageError(message) : error);
    });
    child.on("exit", (code, signal) => {
      if (!signal) return resolve(code ?? 1);
      // The caller should see the signal that ended the tool. If this process survives that signal, it exits with the
      // code that a shell reports for it.
      process.removeAllListeners(signal);
      if (FORWARDED_SIGNALS.includes(signal) || signal === "SIGKILL") process.kill(process.pid, signal);
      resolve(128 + constants.signals[signal]);
    });
  });
}

/**
 * Gives the tool's environment, in which Node loads the preload, and the project's commands are on the path as they are
 * in a package script.
 */
function environment(): NodeJS.ProcessEnv {
  const { env } = process;
  const folders = foldersUpFrom(process.cwd()).map((folder) => join(folder, "node_modules/.bin"));
  // On Windows the variable is usually spelled `Path`, and a copy of the environment is no longer case-insensitive.
  const pathName = (process.platform === "win32" && Object.keys(env).find((name) => /^path$/i.test(name))) || "PATH";
  const preload = `--require ${JSON.stringify(PRELOAD)}`;
  return {
    ...env,
    [pathName]: [...folders, ...(env[pathName] ? [env[pathName]] : [])].join(delimiter),
    // The preload goes last, because under Yarn Plug'n'Play the earlier options are what makes this package readable.
    NODE_OPTIONS: env.NODE_OPTIONS?.includes(preload)
      ? env.NODE_OPTIONS
      : `${env.NODE_OPTIONS ?? ""} ${preload}`.trim(),
  };
}
