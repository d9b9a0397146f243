// Turns one of the user's files into JavaScript that this Node can run.
import { pathToFileURL } from "node:url";
import type { Message, TransformFailure } from "esbuild";
import { compile } from "../../compile.js";
import type { ModuleFormat } from "../../emit/imports.js";
import { CompileError } from "../../parse/errors.js";
import { Lines } from "../../text/positions.js";
import { withInlineMap } from "../shared/inline-map.js";
import { lower } from "./lower.js";
import { type ImportResolver, systemWith } from "./operands.js";
import { readSource } from "./source.js";
import { JAVASCRIPT_FILE } from "./specifiers.js";

/** Decorators, resource management or JSX, or text that looks like them. */
const MAY_NEED_LOWERING = /^\s*(?:export\s+)?@[\w(]|\busing\s+[\w$]+\s*=|<\/|\/>/m;

/**
 * @param format the format that the code must have
 * @returns `undefined` for JavaScript that Node can load as it is, unless `convertsAny` is on
 */
export function compileFile(
  filename: string,
  format: ModuleFormat,
  resolveImport: ImportResolver,
  { convertsAny }: { convertsAny?: boolean } = {},
): string | undefined {
  const isJavaScript = JAVASCRIPT_FILE.test(filename);
  const source = readSource(filename);
  const system = systemWith(resolveImport, format === "commonjs" ? filename : undefined);
  const output = compile(source.text, { filename, system, defaultFormat: format });
  if (!output && isJavaScript && !convertsAny) return undefined;

  const map = output && { ...output.sourceMap(), sources: [pathToFileURL(filename).href] };
  const code = output?.code ?? source.text;
  if (isJavaScript && output?.format === format && !MAY_NEED_LOWERING.test(source.text))
    return withInlineMap(code, map!);

  try {
    return lower({ code, map }, source, format);
  } catch (error) {
    const [message] = (error as TransformFailure).errors ?? [];
    if (!message) throw error;
    const offset = offsetOf(message, code);
    const range = output?.originalRange({ start: offset, end: offset + 1 }) ?? { start: offset, end: offset + 1 };
    throw new CompileError("syntax", source, range, `${message.text}.`, "Correct the syntax here.");
  }
}

/** esbuild counts columns in bytes. */
function offsetOf({ location }: Message, code: string): number {
  if (!location) return 0;
  const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length;
  return (new Lines(code).starts[location.line - 1] ?? 0) + column;
}
