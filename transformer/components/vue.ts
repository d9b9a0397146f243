import { dirname } from "node:path";
import type { Source } from "../parse/errors.js";
import { loadPeer } from "../system/peers.js";
import type { Range } from "../text/positions.js";
import { mayHaveRefinements, possibleElements } from "./elements.js";
import { languageOf, type Script } from "./script.js";

export interface Located {
  readonly loc: { readonly start: { readonly offset: number }; readonly end: { readonly offset: number } };
}

export interface Block extends Located {
  readonly content: string;
  readonly lang?: string;
  readonly src?: string;
  /** The tree of a template in HTML. */
  readonly ast?: object;
}

export interface Descriptor extends Record<"script" | "scriptSetup" | "template", Block | null> {
  readonly styles: readonly Block[];
  /** The expression of each `v-bind()` in the styles. */
  readonly cssVars: readonly string[];
}

/** The part of `vue/compiler-sfc` that is needed. `parse` does not parse the code in the scripts. */
export interface Compiler {
  parse(text: string, options: object): { descriptor: Descriptor };
  /** The result's `source` is the template as HTML. */
  compileTemplate(options: object): { source: string };
}

export const loadVue = ({ filename }: Source): Compiler => loadPeer([["vue/compiler-sfc"]], dirname(filename));

export const rangeIn = ({ loc }: Located): Range => ({ start: loc.start.offset, end: loc.end.offset });

export function vueScripts(component: Source): Script[] {
  const { filename, text } = component;
  if (!possibleElements(text).some((element) => mayHaveRefinements(text, element))) return [];

  const { descriptor } = loadVue(component).parse(text, { filename, sourceMap: false });
  return [...scriptIn(descriptor.script, "module"), ...scriptIn(descriptor.scriptSetup, "instance")];
}

function scriptIn(block: Block | null, role: Script["role"]): Script[] {
  const language = block && languageOf(block.lang);
  return language ? [{ ...rangeIn(block), language, role }] : [];
}
