// Compiles the file that it is given, and prints as JSON how that went.
import { readFileSync } from "node:fs";
import { CompileError, transform } from "../dist/transformer/index.js";

const filename = process.argv[2];
const source = readFileSync(filename, "utf8");
// Not `maxRSS`, which on Linux starts at the parent's.
const [start, memory] = [performance.now(), process.memoryUsage.rss()];
let outcome = "compiled";
try {
  transform(source, { filename });
} catch (error) {
  if (!(error instanceof CompileError)) throw error;
  outcome = error.code;
}
const megabytes = (process.memoryUsage.rss() - memory) / 2 ** 20;
console.log(JSON.stringify({ outcome, milliseconds: performance.now() - start, megabytes }));
