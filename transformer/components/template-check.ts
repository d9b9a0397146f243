// vue-tsc, svelte-check and `astro check` turn a component into one TypeScript file, in which the template follows the
// scripts. That file is refined like any other, and the tool's own map leads from it to the component.
import { resolve } from "node:path";
import { CompileError, type Source } from "../parse/errors.js";
import type { Range } from "../text/positions.js";
import type { RefinedFile } from "../typescript/refined-file.js";
import { possibleElements } from "./elements.js";

/** The component that a tool has made a TypeScript file from. */
export interface Origin {
  readonly component: Source;
  /**
   * Returns where an offset of the TypeScript file is in the component, or `undefined` in code that the tool has added.
   */
  offsetOf(offset: number): number | undefined;
}

/** Sees that the tool will show every compile error. */
export function checkComponent(file: RefinedFile, origin: Origin): void {
  const isWritten = (range: Range): boolean => isCopied(file, range, origin);
  // The checkers drop a diagnostic that is not in the component's own text, and would then report success.
  for (const [index, error] of file.errors.entries()) {
    if (error.file !== resolve(file.filename) || isWritten(error.range)) continue;
    const words = [...file.text.matchAll(/\b(?:using|refine)\b/g)];
    const place = words.map(({ index: start, 0: word }) => ({ start, end: start + word.length })).find(isWritten);
    const source = { filename: error.file, text: file.text };
    if (place) file.errors[index] = new CompileError(error.code, source, place, error.reason, error.hint);
  }
}

/**
 * Makes a test of whether an offset of the TypeScript file comes from the same script of the component as `offset`
 * does.
 */
export function scriptAround({ component, offsetOf }: Origin, offset: number): (other: number) => boolean {
  const holds = ({ start, end }: Range, at = -1): boolean => start <= at && at < end;
  const script = possibleElements(component.text).find((each) => holds(each, offsetOf(offset)));
  return (other) => script !== undefined && holds(script, offsetOf(other));
}

function isCopied({ text }: RefinedFile, { start, end }: Range, { component, offsetOf }: Origin): boolean {
  const offset = offsetOf(start);
  return offset !== undefined && end > start && component.text.startsWith(text.slice(start, end), offset);
}
