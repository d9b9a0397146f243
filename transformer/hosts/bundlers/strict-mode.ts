// A bundler may drop the strict mode of the modules that it joins into a script, and a member would then get a boxed
// `this`. The compiler makes the members in a `refine` call's own file strict. For the others the whole script must be.
import { takesReceiverElsewhere } from "../../emit/foreign-members.js";
import { CompileError, type Source } from "../../parse/errors.js";
import { mayUseRefinements } from "../../parse/parse.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { analyze } from "../../sites/analyze-source.js";
import { nodeSystem } from "../../system/index.js";
import { type Build, findBuildFiles } from "./build-files.js";

const DIRECTIVE = '"use strict";';

/** For esbuild and Bun, which must be given their banner before they read a file. */
export function bannerFor(build: Build, banner: string | undefined): string | undefined {
  if (banner?.includes("use strict")) return banner;
  if (![...findBuildFiles(build).texts].some(([filename, text]) => needsStrictMode({ filename, text }))) return banner;
  const hashbang = /^#!.*/.exec(banner ?? "")?.[0];
  return hashbang ? `${hashbang}\n${DIRECTIVE}${banner!.slice(hashbang.length)}` : DIRECTIVE + (banner ?? "");
}

function needsStrictMode(source: Source): boolean {
  if (!SCRIPT_FILE.test(source.filename) || !source.text.includes("refine") || !mayUseRefinements(source)) return false;
  try {
    const analysis = analyze(source.text, { filename: source.filename, system: nodeSystem });
    return !!analysis && takesReceiverElsewhere(analysis);
  } catch (error) {
    // The build reports a real error. This one may come from an alias that only the bundler knows.
    if (error instanceof CompileError) return /\brefine\s*[(<]/.test(source.text);
    throw error;
  }
}

/** The part of the output options of Rollup and Rolldown that decides on strict mode. */
export interface OutputOptions {
  readonly format?: string;
  readonly strict?: unknown;
  readonly intro?: string | ((chunk: never) => string | Promise<string>);
}

/**
 * Rollup writes the directive by itself, and Rolldown does not. Rolldown takes its options before it reads a file, so
 * the directive goes in `intro`, which may be a function.
 */
export function withStrictIntro<Output extends OutputOptions>(output: Output, isNeeded: () => boolean): Output {
  const { format = "es", strict, intro = "" } = output;
  if (strict !== undefined || /^(?:esm?|module)$/.test(format)) return output;
  const strictIntro = async (chunk: never): Promise<string> =>
    (isNeeded() ? DIRECTIVE : "") + (typeof intro === "function" ? await intro(chunk) : intro);
  return { ...output, intro: strictIntro };
}
