// Turns one of the user's files into JavaScript that this Node can run.
import { pathToFileURL } from "node:url";
import type { Message, TransformFailure } from "esbuild";
import { compile } from "../../compile.js";
import type { ModuleFormat } from "../../parse/module-format.js";
import { CompileError } from "../../parse/errors.js";
import { Lines } from "../../text/positions.js";
import { withInlineMap } from "../../system/inline-map.js";
import { factsOf } from "./file-facts.js";
import { lower } from "./lower.js";
import type { SyncResolver } from "../guesses.js";
import { systemWith } from "./refinement-modules.js";
import { readSource } from "../read-source.js";
import { JAVASCRIPT_FILE } from "./specifiers.js";

/** A file that does not match has no decorators, resource management or JSX, and need not be parsed to find them. */
const MAY_NEED_LOWERING = /@|\busing\s+(?:\/|[^\s;,.]+\s*(?:[=/]|of\b))|<\/|\/>/;

/**
 * @param format the format that the code must have
 * @returns `undefined` for JavaScript that Node can load as it is, unless `convertsAny` is on
 */
export function compileFile(
  filename: string,
  format: ModuleFormat,
  resolveImport: SyncResolver,
  { convertsAny }: { convertsAny?: boolean } = {},
): string | undefined {
  const isJavaScript = JAVASCRIPT_FILE.test(filename);
  const source = readSource(filename);
  const system = systemWith(resolveImport, format === "commonjs" ? filename : undefined);
  const output = compile(source.text, { filename, system, defaultFormat: format });
  if (!output && isJavaScript && !convertsAny) return undefined;

  const map = output && { ...output.sourceMap(), sources: [pathToFileURL(filename).href] };
  const code = output?.code ?? source.text;
  const needsLowering = (): boolean => MAY_NEED_LOWERING.test(source.text) && factsOf(source)?.needsLowering !== false;
  if (isJavaScript && output?.format === format && !needsLowering()) return withInlineMap(code, map!);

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
