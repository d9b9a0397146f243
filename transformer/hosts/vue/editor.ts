// `ts-refinements/vue-editor`, an entry for `vueCompilerOptions.plugins`
import type TS from "typescript";
import { hideInScript } from "../../parse/stand-ins.js";

interface VueLanguagePlugin {
  readonly version: number;
  readonly order: number;
  compileSFCScript(language: string, script: string): TS.SourceFile | undefined;
}

/** vue-tsc loads this plugin too, and gives it the bundle of `tsc`, which exports no enums. */
const LATEST: TS.ScriptTarget.Latest = 99;

/**
 * Vue's tools parse a script to find its macros and its names, and after a syntax error they write broken code. So they
 * are made to parse stand-ins. They still copy the real text, which the plugin for tsserver then refines.
 */
export default function vueEditorPlugin({ modules }: { modules: { typescript: typeof TS } }): VueLanguagePlugin {
  const ts = modules.typescript;
  return {
    version: 2.2,
    // This puts the plugin before Vue's own parser.
    order: -1,
    compileSFCScript(language, script) {
      if (!/^[jt]sx?$/.test(language)) return undefined;
      return ts.createSourceFile(`.${language}`, hideInScript(script, language), LATEST);
    },
  };
}
