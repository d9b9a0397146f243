// Some frameworks read a source file from the disk with a parser of their own, past every plugin. At a `using` statement
// that parser gives up, and the framework goes on without a word as if the file declared nothing.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { withoutUsings } from "../components/hide-statements.js";
import { CompileError } from "../parse/errors.js";
import { SCRIPT_FILE } from "../parse/syntax.js";
import { KEYWORD } from "../parse/using-statements.js";
import { callerIn, wholeStack } from "./call-stack.js";

/** Each matches the stack frame of a function that only parses what it reads. */
const readers = new Map<string, RegExp>();

/** SvelteKit reads through a helper in this file. */
const HELPER = /[\\/]utils[\\/]filesystem\.js/;

/**
 * Gives some functions of a framework each source file without its `using` statements. Any other reader still gets the file
 * as it is, since it may copy the text or write it back.
 */
export function hideUsingsFrom(functions: readonly string[]): void {
  if (readers.size === 0) wrapReads();
  for (const name of functions) readers.set(name, new RegExp(String.raw`^\s*at (?:async )?(?:\S+\.)?${name} \(`));
}

function wrapReads(): void {
  const { readFileSync, promises } = fs;
  const { readFile } = promises;
  fs.readFileSync = ((...args: Parameters<typeof readFileSync>) =>
    filterFor(args[0])(readFileSync(...args))) as typeof readFileSync;
  promises.readFile = ((...args: Parameters<typeof readFile>) =>
    readFile(...args).then(filterFor(args[0]))) as typeof readFile;
  syncBuiltinESMExports();
}

/** Call it while the reader is on the stack. */
function filterFor(filename: unknown): <Content>(content: Content) => Content | string {
  const isSource = typeof filename === "string" && (SCRIPT_FILE.test(filename) || filename.endsWith(".vue"));
  const caller = isSource && !filename.includes("node_modules") ? callerIn(wholeStack(), HELPER) : "";
  if (![...readers.values()].some((reader) => reader.test(caller))) return (content) => content;
  return (text) => {
    if (typeof text !== "string" || !text.includes(KEYWORD)) return text;
    try {
      return withoutUsings({ filename: filename as string, text });
    } catch (error) {
      // The file does not parse, which the bundler reports when it compiles the file.
      if (error instanceof CompileError) return text;
      throw error;
    }
  };
}
