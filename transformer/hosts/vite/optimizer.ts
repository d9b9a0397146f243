// Vite's scan for dependencies parses the project's files without the project's plugins, so it gets one of its own.
import type { DepOptimizationOptions } from "vite";
import { quote } from "../../text/tokens.js";
import { PACKAGE_NAME } from "../../resolve/packages.js";
import { findStatements, StandIns } from "../shared/stand-ins.js";
import { PLUGIN_NAME } from "../shared/bundlers/compile.js";
import esbuildPlugin from "../esbuild.js";
import { fileOf, type Options } from "../shared/bundlers/options.js";
import { type Hooks, rollupHooks } from "../shared/bundlers/rollup-hooks.js";

/** @param hasRolldown from version 8 Vite optimises with Rolldown, and before that with esbuild */
export function optimizerOptions(
  options: Options | undefined,
  accepts: (id: string) => boolean,
  hasRolldown: boolean,
): DepOptimizationOptions {
  // Compiled code imports the library piece by piece. Each newly used piece would be bundled, and reload the page.
  const exclude = [PACKAGE_NAME];
  if (!hasRolldown) return { exclude, esbuildOptions: { plugins: [esbuildPlugin(options)] } };
  const transform = withErrorsDeferred(rollupHooks({ accepts }).transform);
  return { exclude, rolldownOptions: { plugins: [{ name: PLUGIN_NAME, transform }] } };
}

/**
 * Turns a compile error into code that throws. One error would end the whole scan, and it may be a false one, since the
 * scan does not resolve aliases to packages. The scan needs only the file's imports, and the dev server reports real
 * errors.
 */
function withErrorsDeferred(hook: Hooks["transform"]): Hooks["transform"] {
  return {
    ...hook,
    async handler(text, id, options) {
      try {
        return await hook.handler.call(this, text, id, options);
      } catch (error) {
        const { name, message } = error as Error;
        if (name !== "CompileError") throw error;
        const standIns = new StandIns(text, findStatements({ filename: fileOf(id), text }, []));
        return { code: `${standIns.text}\n;throw new Error(${quote(message)});`, meta: {} };
      }
    },
  };
}
