// svelte-check asks TypeScript about types, and Svelte's compiler about everything else.
import type TS from "typescript";
import { findScripts } from "../shared/components/find-scripts.js";
import { type Origin, withoutUsingStatements } from "./components.js";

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

export function svelteOrigin(tree: TS.SourceFile): Origin | undefined {
  const snapshot = (tree as { scriptSnapshot?: Snapshot }).scriptSnapshot;
  if (!tree.fileName.endsWith(".svelte") || !snapshot?.parent) return undefined;
  return {
    component: { filename: tree.fileName, text: snapshot.parent.getText() },
    offsetOf(offset) {
      const position = snapshot.getOriginalPosition(snapshot.positionAt(offset));
      return position.line < 0 ? undefined : snapshot.parent.offsetAt(position);
    },
  };
}

/** Hides `using` statements from the compiler and its preprocessors, which would stop at them and give no warnings. */
export function adaptSvelteCompiler(module: { exports: Record<"compile" | "preprocess", Step> }): void {
  const original = module.exports;
  const hiding =
    (step: Step): Step =>
    (text, ...rest) => {
      const { filename } = Object(rest.at(-1)) as { filename?: string };
      return step(filename?.endsWith(".svelte") ? withScriptsReadable(filename, text) : text, ...rest);
    };
  module.exports = { ...original, compile: hiding(original.compile), preprocess: hiding(original.preprocess) };
}

function withScriptsReadable(filename: string, text: string): string {
  return findScripts({ filename, text }).reduce(
    (result, { start, end, language }) =>
      result.slice(0, start) + withoutUsingStatements(text.slice(start, end), language) + result.slice(end),
    text,
  );
}
