// svelte-check asks TypeScript about types, and Svelte's compiler about everything else.
import type TS from "typescript";
import { hideInComponent } from "../../components/hide-statements.js";
import type { Origin } from "../../components/template-check.js";
import Patch from "../../system/patch.cjs";

const SNAPSHOT = new Patch({
  package: "svelte-check",
  tested: ["4.8"],
  expects: "the snapshot of a component, with `parent` and `getOriginalPosition`",
});
const COMPILER = new Patch({
  package: "svelte",
  tested: ["5.63"],
  expects: "`compile` and `preprocess` in `compiler/index.js`, loaded by the `svelte-check` command",
});

interface Position {
  readonly line: number;
  readonly character: number;
}

/** What svelte-check gives TypeScript as the text of a component. */
interface Snapshot {
  readonly parent: { getText(): string; offsetAt(position: Position): number };
  positionAt(offset: number): Position;
  getOriginalPosition(position: Position): Position;
}

type Step = (text: string, ...rest: unknown[]) => unknown;

let isCompilerAdapted = false;

export function svelteOrigin(tree: TS.SourceFile): Origin | undefined {
  if (!tree.fileName.endsWith(".svelte")) return undefined;
  const { scriptSnapshot } = tree as { scriptSnapshot?: Snapshot };
  const snapshot = SNAPSHOT.found(scriptSnapshot?.parent && "getOriginalPosition" in scriptSnapshot && scriptSnapshot);
  const component = { filename: tree.fileName, text: snapshot.parent.getText() };
  COMPILER.found(isCompilerAdapted || hideInComponent(component) === component.text);
  return {
    component,
    offsetOf(offset) {
      const position = snapshot.getOriginalPosition(snapshot.positionAt(offset));
      return position.line < 0 ? undefined : snapshot.parent.offsetAt(position);
    },
  };
}

/** Hides `using` statements from the compiler and its preprocessors, which would stop at them and give no warnings. */
export function adaptSvelteCompiler(module: { exports: Record<"compile" | "preprocess", Step> }): void {
  const original = module.exports;
  isCompilerAdapted = true;
  const hiding =
    (step: Step): Step =>
    (text, ...rest) => {
      const { filename } = Object(rest.at(-1)) as { filename?: string };
      return step(filename?.endsWith(".svelte") ? hideInComponent({ filename, text }) : text, ...rest);
    };
  module.exports = {
    ...original,
    compile: hiding(COMPILER.found(original.compile)),
    preprocess: hiding(COMPILER.found(original.preprocess)),
  };
}
