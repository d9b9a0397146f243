import { dirname } from "node:path";
import type { Source } from "../../../parse/errors.js";
import { loadPeer } from "../peers.js";
import { mayHaveRefinements, possibleElements } from "./elements.js";
import { languageOf, type Script } from "./script.js";

interface Block {
  readonly lang?: string;
  readonly loc: { readonly start: { readonly offset: number }; readonly end: { readonly offset: number } };
}

/** The part of `vue/compiler-sfc` that splits a component into blocks. It does not read the code in them. */
interface Compiler {
  parse(text: string, options: object): { descriptor: Record<"script" | "scriptSetup", Block | null> };
}

export function vueScripts({ filename, text }: Source): Script[] {
  if (!possibleElements(text).some((element) => mayHaveRefinements(text, element))) return [];

  const compiler = loadPeer<Compiler>([["vue/compiler-sfc"]], dirname(filename));
  const { descriptor } = compiler.parse(text, { filename, sourceMap: false });
  return [...scriptIn(descriptor.script, "module"), ...scriptIn(descriptor.scriptSetup, "instance")];
}

function scriptIn(block: Block | null, role: Script["role"]): Script[] {
  const language = block && languageOf(block.lang);
  return language ? [{ start: block.loc.start.offset, end: block.loc.end.offset, language, role }] : [];
}
