import type { Types } from "../check/checker.js";
import { CompileError, type Source } from "../parse/errors.js";
import { parse } from "../parse/parse.js";
import type { ParsedFile } from "../parse/tree.js";
import type { RefinedFile } from "./refined-file.js";

/** A file without this word defines no refinement, so a search for it only skips work. */
export const DEFINITION = /\brefine(?:ment)?\b/;

/** One file, as TypeScript has it in one state of a program. */
export interface Checked {
  readonly types: Types;
  readonly filename: string;
  /** The check view, or the source of a file that has none. */
  readonly text: string;
  readonly file: RefinedFile | undefined;
  /** The tree of the source, if it can be parsed. */
  parsed(): ParsedFile | undefined;
  /** The project's files that may define a refinement. */
  definers(): Iterable<RefinedFile>;
}

/** @param read gives the tree of a file that has no view */
export function checkedOf(
  types: Types,
  source: Source,
  file: RefinedFile | undefined,
  definers: Checked["definers"],
  read = parsedIfValid,
): Checked {
  let parsed = file?.plan?.analysis.file;
  const text = file?.view.text ?? source.text;
  return { types, filename: source.filename, text, file, definers, parsed: () => (parsed ??= read(source)) };
}

/** A file with many errors is asked for once for each. */
let last: { text: string; filename: string; parsed: ParsedFile | undefined } | undefined;

function parsedIfValid({ filename, text }: Source): ParsedFile | undefined {
  if (last?.filename === filename && last.text === text) return last.parsed;
  last = { filename, text, parsed: undefined };
  try {
    return (last.parsed = parse({ filename, text }));
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** A build keeps no trees, so only the files that may define a refinement are opened again. */
export function definersIn(files: ReadonlyMap<string, Source & { readonly opened: RefinedFile }>): RefinedFile[] {
  return [...files.values()].filter(({ text }) => DEFINITION.test(text)).map(({ opened }) => opened);
}
