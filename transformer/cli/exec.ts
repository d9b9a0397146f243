import { constants } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import spawn from "cross-spawn";
import { assertSupported, findTypeScript } from "../typescript/installation.js";
import { UsageError } from "./command.js";

export const help = `ts-refinements exec COMMAND [ARGUMENT...]

Runs a tool that loads TypeScript itself, such as nest, ts-node, jest, tsup or vue-tsc, so that its TypeScript reads
refinements. That holds in the processes and workers that it starts too. No file in node_modules is changed.
The exit code is the tool's.`;

const PRELOAD = fileURLToPath(new URL("../hosts/exec/preload.cjs", import.meta.url));

/** Windows sends Ctrl+C to every process of the console, and there `kill` would give the tool no time to clean up. */
const FORWARDED_SIGNALS: NodeJS.Signals[] =
  process.platform === "win32" ? [] : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2"];

export function run(args: string[]): Promise<number> {
  const [command, ...rest] = args[0] === "--" ? args.slice(1) : args;
  if (!command) throw new UsageError("Name a command: ts-refinements exec COMMAND [ARGUMENT...]");
  if (command.startsWith("-")) throw new UsageError(`Unknown option ${command}. See ts-refinements exec --help.`);
  // Some tools bring their own TypeScript, so the project need not have one.
  const installation = findTypeScript(process.cwd());
  if (installation) assertSupported(installation.version);

  const child = spawn(command, rest, { stdio: "inherit", env: environment() });
  for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal));
  if (process.platform === "win32") process.on("SIGINT", () => {});

  return new Promise((resolve, reject) => {
    child.on("error", (error: NodeJS.ErrnoException) => {
      const message = `The command "${command}" was not found. Install the package that has it.`;
      reject(error.code === "ENOENT" ? new UsageError(message) : error);
    });
    child.on("exit", (code, signal) => {
      if (!signal) return resolve(code ?? 1);
      // The caller should see the signal that ended the tool. Where Node survives it, a shell's code for it will do.
      process.removeAllListeners(signal);
      if (FORWARDED_SIGNALS.includes(signal) || signal === "SIGKILL") process.kill(process.pid, signal);
      resolve(128 + constants.signals[signal]);
    });
  });
}

/** With the preload, and with the project's commands on the path, as in a package script. */
function environment(): NodeJS.ProcessEnv {
  const { env } = process;
  const folders = [];
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    folders.push(join(folder, "node_modules/.bin"));
    if (dirname(folder) === folder) break;
  }
  // On Windows the variable is usually spelled `Path`, and a copy of the environment is no longer case-insensitive.
  const pathName = (process.platform === "win32" && Object.keys(env).find((name) => /^path$/i.test(name))) || "PATH";
  const preload = `--require ${JSON.stringify(PRELOAD)}`;
  return {
    ...env,
    [pathName]: [...folders, ...(env[pathName] ? [env[pathName]] : [])].join(delimiter),
    // Last, because under Yarn Plug'n'Play the options that are there already make this package readable.
    NODE_OPTIONS: env.NODE_OPTIONS?.includes(preload)
      ? env.NODE_OPTIONS
      : `${env.NODE_OPTIONS ?? ""} ${preload}`.trim(),
  };
}
