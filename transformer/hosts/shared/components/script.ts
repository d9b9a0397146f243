import { CompileError, type Source } from "../../../parse/errors.js";
import type { Range } from "../../../text/positions.js";

/** The code of one script, as a range of its component. */
export interface Script extends Range {
  readonly language: "js" | "jsx" | "ts" | "tsx";
  /**
   * - `module`: Vue's plain `<script>`, or Svelte's `<script module>`. Its scope encloses the `instance` script.
   * - `instance`: Vue's `<script setup>`, or Svelte's plain `<script>`.
   * - `front-matter`: Astro's, which runs for each request but for its imports and exports.
   * - `separate`: a module of its own, as in HTML.
   * - `verbatim`: sent to the browser as it is written, where it can import nothing by a package's name.
   */
  readonly role: "module" | "instance" | "front-matter" | "separate" | "verbatim";
}

/** The language that a `lang` attribute names. `undefined` for another, such as CoffeeScript. */
export function languageOf(lang = "js"): Script["language"] | undefined {
  const short = { javascript: "js", typescript: "ts" }[lang] ?? lang;
  return (["js", "jsx", "ts", "tsx"] as const).find((language) => language === short);
}

/** The script as a file beside its component, because the compiler takes the syntax from a file's extension. */
export function sourceOf(component: Source, { start, end, language }: Script): Source {
  return { filename: `${component.filename}.${language}`, text: component.text.slice(start, end) };
}

/**
 * Runs a step over a script, and moves an error in that script to its place in the component.
 *
 * @param added the length of what the step has put before the script
 */
export function inComponent<Result>(component: Source, script: Script, step: () => Result, added = 0): Result {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof CompileError) || error.file !== sourceOf(component, script).filename) throw error;
    const place = (offset: number): number => Math.min(script.start + Math.max(0, offset - added), script.end);
    const range = { start: place(error.range.start), end: place(error.range.end) };
    const moved = new CompileError(error.code, component, range, error.reason, error.hint);
    throw Object.assign(moved, { dependencies: error.dependencies });
  }
}
