// Vite's scan for dependencies parses the project's files without the project's plugins, so it gets one of its own.
import type { DepOptimizationOptions } from "vite";
import { CompileError } from "../../parse/errors.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { quote } from "../../text/tokens.js";
import { PACKAGE_NAME, RUNTIME_PACKAGE_NAME } from "../../resolve/packages.js";
import { findStatements } from "../../parse/find-statements.js";
import { ListForm } from "../../parse/list-form.js";
import { PLUGIN_NAME } from "../bundlers/compile.js";
import esbuildPlugin from "../esbuild.js";
import { fileOf, type Options } from "../bundlers/options.js";
import { type Hooks, rollupHooks } from "../bundlers/rollup-hooks.js";

/** @param hasRolldown from version 8 Vite optimises with Rolldown, and before that with esbuild */
export function optimizerOptions(
  options: Options | undefined,
  accepts: (id: string) => boolean,
  hasRolldown: boolean,
): DepOptimizationOptions {
  // Compiled code imports the library piece by piece. Unless the package is excluded, Vite would bundle each newly used
  // piece and reload the page.
  const exclude = [PACKAGE_NAME, RUNTIME_PACKAGE_NAME];
  if (!hasRolldown) return { exclude, esbuildOptions: { plugins: [esbuildPlugin(options)] } };
  const transform = withErrorsDeferred(
    rollupHooks({ splitMembers: false, accepts: (id) => SCRIPT_FILE.test(fileOf(id)) && accepts(id) }).transform,
  );
  const plugins = [
    { name: PLUGIN_NAME, transform },
    { name: `${PLUGIN_NAME}:scanned-scripts`, transform: scannedScripts },
  ];
  return { exclude, rolldownOptions: { plugins } };
}

/** The scan cuts each script out of its component or page, and needs only its imports, so the list form is enough. */
const scannedScripts = {
  filter: { id: /^virtual-module:/ },
  handler(text: string, id: string, { moduleType }: { moduleType: string }): string | null {
    try {
      const statements = findStatements({ filename: `${fileOf(id)}.${moduleType}`, text });
      return statements.length > 0 ? new ListForm(text, statements).text : null;
    } catch (error) {
      // The dev server reports the error, at its place in the component.
      if (error instanceof CompileError) return "";
      throw error;
    }
  },
};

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
        const listForm = new ListForm(text, findStatements({ filename: fileOf(id), text }));
        return { code: `${listForm.text}\n;throw new Error(${quote(message)});`, meta: {} };
      }
    },
  };
}
