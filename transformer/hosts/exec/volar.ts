// Volar is the library behind vue-tsc and `astro check`. These types are the parts of it that are used here.
import { resolve } from "node:path";
import type TS from "typescript";
import { type Origin, withoutUsingStatements } from "./components.js";

interface VirtualCode {
  readonly snapshot: TS.IScriptSnapshot;
}

interface SourceScript {
  readonly snapshot: TS.IScriptSnapshot;
  readonly generated?: {
    readonly root: VirtualCode;
    readonly languagePlugin: {
      readonly typescript?: { getServiceScript(root: VirtualCode): { code: VirtualCode } | undefined };
    };
  };
}

export interface Language {
  readonly scripts: {
    get(id: string): SourceScript | undefined;
    set(id: string | { fsPath: string }, ...rest: unknown[]): SourceScript | undefined;
  };
  readonly maps: {
    get(code: VirtualCode, script: SourceScript): { toSourceLocation(offset: number): Iterable<[number]> };
  };
}

interface VuePlugin {
  compileSFCScript(language: string, script: string): unknown;
}

/** By the path of the component. */
const components = new Map<string, { language: Language; script: SourceScript }>();

/** Notes each component that Volar makes code from. */
export function adaptVolar({ exports }: { exports: { createLanguage(...args: unknown[]): Language } }): void {
  const { createLanguage } = exports;
  exports.createLanguage = (...args) => {
    const language = createLanguage(...args);
    const { set } = language.scripts;
    language.scripts.set = (id, ...rest) => {
      const script = set.call(language.scripts, id, ...rest);
      if (script?.generated) components.set(resolve(typeof id === "string" ? id : id.fsPath), { language, script });
      return script;
    };
    return language;
  };
}

export function volarOrigin(tree: TS.SourceFile): Origin | undefined {
  const known = components.get(resolve(tree.fileName));
  return known && originIn(known.language, tree, known.script);
}

export function originIn(
  language: Language,
  tree: TS.SourceFile,
  script = language.scripts.get(tree.fileName),
): Origin | undefined {
  const filename = resolve(tree.fileName);
  const code = script?.generated?.languagePlugin.typescript?.getServiceScript(script.generated.root)?.code;
  if (!code) return undefined;
  const map = language.maps.get(code, script!);
  // vue-tsc puts as many blanks before the code as the component has characters.
  const blanks = tree.text.length - code.snapshot.getLength();
  return {
    component: { filename, text: script!.snapshot.getText(0, script!.snapshot.getLength()) },
    offsetOf: (offset) => [...map.toSourceLocation(offset - blanks)][0]?.[0],
  };
}

/** Vue parses a script to find its macros, and after a syntax error writes broken code. It copies the real text. */
export function adaptVueScripts({ exports }: { exports: { default(context: unknown): VuePlugin } }): void {
  const createPlugin = exports.default;
  exports.default = (context) => {
    const plugin = createPlugin(context);
    return {
      ...plugin,
      compileSFCScript: (language, script) =>
        plugin.compileSFCScript(language, withoutUsingStatements(script, language)),
    };
  };
}
