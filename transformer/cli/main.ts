#!/usr/bin/env node
import Module from "node:module";
import { type Command, UsageError } from "./command.js";

/** Each command is loaded only when it is called, so that `run` pays for none of the others. */
const COMMANDS: Record<string, { summary: string; load: () => Promise<Command> }> = {
  run: { summary: "run a program", load: () => import("./run.js") },
  show: { summary: "print what a file compiles to", load: () => import("./show.js") },
  check: { summary: "check the types of a project", load: () => import("./check.js") },
  build: { summary: "check and compile a project", load: () => import("./build.js") },
  tsc: { summary: "run tsc, with its own arguments", load: () => import("./tsc.js") },
  exec: { summary: "run a tool that loads TypeScript itself", load: () => import("./exec.js") },
  lsp: { summary: "serve an editor, with TypeScript 7", load: () => import("./lsp.js") },
  init: { summary: "set up the tools of this project", load: () => import("./init.js") },
};

const HELP = `ts-refinements COMMAND

${Object.entries(COMMANDS)
  .map(([name, { summary }]) => `  ${name.padEnd(7)}${summary}`)
  .join("\n")}

ts-refinements COMMAND --help describes one.`;

const isHelp = (argument: string | undefined): boolean => argument === "--help" || argument === "-h";

async function main([name, ...args]: string[]): Promise<number | void> {
  if (name === "help" && args[0]) return console.log((await commandNamed(args[0])).help);
  if (name === undefined || name === "help" || isHelp(name)) return console.log(HELP);
  if (name === "--version" || name === "-v") {
    return console.log((await import("../system/manifest.js")).OWN_VERSION);
  }

  // These commands turn on Node's compile cache, as tsc does. Under `run`, the user's program keeps Node's default.
  if (/^(?:check|build|tsc)$/.test(name)) (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  const command = await commandNamed(name);
  // A `--help` belongs to the other program if it comes after `tsc`, or after the name that `run` or `exec` starts.
  const own = name === "tsc" ? [] : name === "run" || name === "exec" ? args.slice(0, 1) : args;
  return own.some(isHelp) ? console.log(command.help) : command.run(args);
}

async function commandNamed(name: string): Promise<Command> {
  if (!Object.hasOwn(COMMANDS, name)) {
    const { nearest } = await import("../resolve/values.js");
    const likely = /\.[cm]?[jt]sx?$/.test(name) ? `run ${name}` : nearest(name, Object.keys(COMMANDS));
    throw new UsageError(`Unknown command "${name}". ${likely ? `Did you mean "${likely}"?` : `\n\n${HELP}`}`);
  }
  return COMMANDS[name]!.load();
}

try {
  const code = await main(process.argv.slice(2));
  if (code !== undefined) process.exitCode = code;
} catch (error) {
  const { name, message, code, syscall } = error as NodeJS.ErrnoException;
  const isUsers =
    error instanceof UsageError ||
    name === "CompileError" ||
    name === "SetupError" ||
    name === "InstallationError" ||
    code?.startsWith("ERR_PARSE_ARGS") ||
    syscall;
  if (!isUsers) throw error;
  const { paintReport } = await import("./colour.js");
  console.error(paintReport(message, process.stderr));
  process.exitCode = 1;
}
