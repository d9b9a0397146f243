import { readFileSync } from "node:fs";
import { transform } from "../index.js";
import { decodeSource } from "../system/decode.js";
import { existingFile, UsageError } from "./command.js";

export const help = `ts-refinements show FILE

Prints the file as it is once its refinements are compiled. Types stay in. A file without refinements prints unchanged.`;

export function run([file, ...extra]: string[]): void {
  const filename = existingFile(file, "show");
  if (extra.length > 0) throw new UsageError(`show takes one file, but also got ${extra.join(" ")}.`);
  const source = decodeSource(readFileSync(filename), filename);
  process.stdout.write(transform(source, { filename })?.code ?? source);
}
