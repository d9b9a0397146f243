import { CompileError, type Source } from "../parse/errors.js";
import type { Range } from "../text/positions.js";
import type { View } from "../text/view.js";

/** The code of one script, as a range of its component. */
export interface Script extends Range {
  readonly language: "js" | "jsx" | "ts" | "tsx";
  /**
   * - `module`: Vue's plain `<script>`, or Svelte's `<script module>`. Its scope encloses the `instance` script.
   * - `instance`: Vue's `<script setup>`, or Svelte's plain `<script>`.
   * - `front-matter`: Astro's front matter. All of it but its imports and exports runs for each request.
   * - `separate`: a module of its own, as in HTML.
   * - `verbatim`: sent to the browser as it is written, where it can import nothing by a package's name.
   */
  readonly role: "module" | "instance" | "front-matter" | "separate" | "verbatim";
}

/**
 * Returns the language that a `lang` attribute names, or `undefined` for one that is not compiled, such as
 * CoffeeScript.
 */
export function languageOf(lang = "js"): Script["language"] | undefined {
  const short = { javascript: "js", typescript: "ts" }[lang] ?? lang;
  return (["js", "jsx", "ts", "tsx"] as const).find((language) => language === short);
}

/** Returns the script as a file beside its component, because the compiler takes the syntax from a file's extension. */
export function sourceOf(component: Source, { start, end, language }: Script): Source {
  return { filename: `${component.filename}.${language}`, text: component.text.slice(start, end) };
}

/**
 * Runs a step over a script, and moves an error in that script to its place in the component.
 *
 * @param view the text that the step reads, if that is more than the script
 */
export function inComponent<Result>(component: Source, script: Script, step: () => Result, view?: View): Result {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof CompileError) || error.file !== sourceOf(component, script).filename) throw error;
    const place = (offset: number): number => Math.min(script.start + offset, script.end);
    const range = view
      ? (view.toSource(error.range) ?? { start: script.end, end: script.end })
      : { start: place(error.range.start), end: place(error.range.end) };
    const moved = new CompileError(error.code, component, range, error.reason, error.hint);
    throw Object.assign(moved, { dependencies: error.dependencies });
  }
}
