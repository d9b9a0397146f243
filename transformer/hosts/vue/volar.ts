// Volar is the library behind vue-tsc and `astro check`. These types are the parts of it that are used here.
import { resolve } from "node:path";
import type TS from "typescript";
import { hideInComponent } from "../../components/hide-statements.js";
import type { Origin } from "../../components/template-check.js";
import { hideInScript } from "../../parse/stand-ins.js";
import Patch from "../../system/patch.cjs";

const LANGUAGE = new Patch({
  package: "@volar/language-core",
  tested: ["2.4"],
  expects: "`createLanguage` or `createSourceScript` in `index.js`, and a script there for each component",
});
const SCRIPT_PARSER = new Patch({
  package: "vue-tsc",
  tested: ["3.4"],
  expects: "`compileSFCScript` in `@vue/language-core/lib/plugins/vue-script-js.js`",
});
const EDITOR = new Patch({
  package: "@vue/typescript-plugin",
  tested: ["3.3"],
  expects: "`__vue__.language` on the project",
});

type VirtualCode = { readonly snapshot: TS.IScriptSnapshot } | { readonly text: string };

interface Mapper {
  toSourceLocation(offset: number): Iterable<[number]>;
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

interface Language {
  readonly scripts: {
    get(id: string): SourceScript | undefined;
    set(id: string | { fsPath: string }, ...rest: unknown[]): SourceScript | undefined;
  };
  readonly maps: {
    get(code: VirtualCode, script: SourceScript): Mapper;
  };
}

interface VuePlugin {
  compileSFCScript(language: string, script: string): unknown;
}

type MakeScript = (...args: unknown[]) => SourceScript & { readonly fileName: string };

/** Volar 2.4 keeps its scripts in a language, and Volar 2.5 has functions in place of that. */
interface Core {
  createLanguage?(...args: unknown[]): Language;
  createSourceScript?: MakeScript;
  updateSourceScript?: MakeScript;
  getMapper?(script: SourceScript, code: VirtualCode): Mapper;
}

/** The way back from the tree of each component that Volar has made code from, by its path. */
const components = new Map<string, (tree: TS.SourceFile) => Origin | undefined>();

/** Makes Volar record each component that it makes code from. */
export function adaptVolar({ exports }: { exports: Core }): void {
  const { createLanguage, getMapper } = exports;
  if (createLanguage) {
    exports.createLanguage = (...args) => recording(createLanguage(...args));
    return;
  }
  for (const name of ["createSourceScript", "updateSourceScript"] as const) {
    const make = LANGUAGE.found(getMapper && exports[name]);
    exports[name] = (...args) => {
      const script = make(...args);
      const originOf = originsOf(script, (code) => getMapper!(script, code));
      if (originOf) components.set(resolve(script.fileName), originOf);
      return script;
    };
  }
}

function recording(language: Language): Language {
  const { set } = language.scripts;
  language.scripts.set = (id, ...rest) => {
    const script = set.call(language.scripts, id, ...rest);
    const path = resolve(typeof id === "string" ? id : id.fsPath);
    if (script?.generated) components.set(path, (tree) => originIn(language, tree, script));
    return script;
  };
  return language;
}

let isScriptParserAdapted = false;

/** Returns the component behind a tree of vue-tsc or `astro check`. */
export function volarOrigin(tree: TS.SourceFile): Origin | undefined {
  const origin = components.get(resolve(tree.fileName))?.(tree);
  if (!/\.(?:vue|astro)$/.test(tree.fileName)) return origin;

  // Without the origin, a compile error in code that the tool has added would pass the check.
  const { component } = LANGUAGE.found(origin);
  if (tree.fileName.endsWith(".vue"))
    SCRIPT_PARSER.found(isScriptParserAdapted || hideInComponent(component) === component.text);
  return origin;
}

/** Returns the component behind a tree of tsserver. Vue's plugin puts a TypeScript file in the place of each one. */
export function editorOrigin(project: object, tree: TS.SourceFile): Origin | undefined {
  // Version 2 of Vue's plugin leaves nothing on the project, so its users get compile errors only where Vue maps them.
  if (!tree.fileName.endsWith(".vue") && !("__vue__" in project)) return undefined;
  if (!Object.keys(project).some((key) => /vue/i.test(key))) return undefined;
  return originIn(EDITOR.found((project as { __vue__?: { language?: Language } }).__vue__?.language), tree);
}

function originIn(
  language: Language,
  tree: TS.SourceFile,
  script = language.scripts.get(tree.fileName),
): Origin | undefined {
  return script && originsOf(script, (code) => language.maps.get(code, script))?.(tree);
}

/** The result holds neither the script nor its code, which Volar lets go of to save memory. */
function originsOf(
  { generated, snapshot }: SourceScript,
  mapperOf: (code: VirtualCode) => Mapper,
): ((tree: TS.SourceFile) => Origin) | undefined {
  const code = generated?.languagePlugin.typescript?.getServiceScript(generated.root)?.code;
  if (!code) return undefined;
  const [map, length] = [mapperOf(code), "snapshot" in code ? code.snapshot.getLength() : code.text.length];
  return (tree) => {
    // vue-tsc puts as many blanks before the code as the component has characters.
    const blanks = tree.text.length - length;
    return {
      component: { filename: resolve(tree.fileName), text: snapshot.getText(0, snapshot.getLength()) },
      offsetOf: (offset) => [...map.toSourceLocation(offset - blanks)][0]?.[0],
    };
  };
}

/**
 * Vue parses a script to find its macros, and after a syntax error writes broken code. So it is made to parse
 * stand-ins. It still copies the real text.
 */
export function adaptVueScripts({ exports }: { exports: { default(context: unknown): VuePlugin } }): void {
  const createPlugin = SCRIPT_PARSER.found(exports.default);
  exports.default = (context) => {
    const plugin = createPlugin(context);
    isScriptParserAdapted = "compileSFCScript" in plugin;
    if (!isScriptParserAdapted) return plugin;
    return {
      ...plugin,
      compileSFCScript: (language, script) => plugin.compileSFCScript(language, hideInScript(script, language)),
    };
  };
}
