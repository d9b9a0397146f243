import { parseArgs } from "node:util";
import { serve } from "../hosts/lsp/server.js";

export const help = `ts-refinements lsp

Runs the language server of the project's TypeScript 7 so that it reads refinements. An editor starts this command, and
talks to it on standard input and output. TypeScript 5.9 and 6 take the plugin ts-refinements/editor instead.`;

export function run(args: string[]): void {
  // These flags are accepted and ignored, because editors pass them to every server or to TypeScript's own.
  const options = {
    stdio: { type: "boolean" },
    lsp: { type: "boolean" },
    clientProcessId: { type: "string" },
  } as const;
  parseArgs({ args, options });
  serve(process.stdin, process.stdout);
}
