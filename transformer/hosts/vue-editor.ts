// `ts-refinements/vue-editor`, an entry for `vueCompilerOptions.plugins`
import type TS from "typescript";
import { withoutUsingStatements } from "./exec/components.js";

interface VueLanguagePlugin {
  readonly version: number;
  readonly order: number;
  compileSFCScript(language: string, script: string): TS.SourceFile | undefined;
}

/** vue-tsc loads this plugin too, and gives it the code of `tsc`, which has no enums. */
const LATEST: TS.ScriptTarget.Latest = 99;

/**
 * Vue's tools parse a script to find its macros and its names, and after a syntax error write broken code. So they
 * parse stand-ins. What they copy is the real text, which the plugin for tsserver then refines.
 */
export default function vueEditorPlugin({ modules }: { modules: { typescript: typeof TS } }): VueLanguagePlugin {
  const ts = modules.typescript;
  return {
    version: 2.2,
    // Before Vue's own parser.
    order: -1,
    compileSFCScript(language, script) {
      if (!/^[jt]sx?$/.test(language)) return undefined;
      return ts.createSourceFile(`.${language}`, withoutUsingStatements(script, language), LATEST);
    },
  };
}
