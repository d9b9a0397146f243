// Completion and hover in the source editor, from the checker's worker.
import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  insertCompletionText,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type EditorView, hoverTooltip } from "@codemirror/view";
import type { Description, Entry, Place, Questions } from "../checker/messages.js";
import type { Program } from "../program.js";
import { element, withCode } from "./dom.js";
import { LazyWorker } from "./workers.js";

export const checker = new LazyWorker("checker");

export function askChecker<Name extends keyof Questions>(
  program: Program,
  name: Name,
  ...args: Parameters<Questions[Name]>
): Promise<ReturnType<Questions[Name]>> {
  return checker.ask({ program, name, args });
}

/** @param fileOf gives the name of the file that is shown, and `programOf` the program as it is now */
export function typeAssistance(fileOf: () => string, programOf: () => Program): Extension {
  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    const word = context.matchBefore(/[\w$]*/)!;
    const isAfterDot = context.state.sliceDoc(word.from - 1, word.from) === ".";
    if (!checker.isReady || !(context.explicit || isAfterDot || /^\D/.test(word.text))) return null;
    const [program, place] = [programOf(), { file: fileOf(), offset: context.pos }];
    const entries = await askChecker(program, "completions", place);
    return { from: word.from, validFor: /^[\w$]*$/, options: entries.map((entry) => optionFor(entry, program, place)) };
  }

  return [
    autocompletion({ override: [complete], icons: false }),
    hoverTooltip(async (_view, offset) => {
      const found = checker.isReady && (await askChecker(programOf(), "hover", { file: fileOf(), offset }));
      return found ? { pos: found.start, end: found.end, above: true, create: () => ({ dom: describe(found) }) } : null;
    }),
  ];
}

function optionFor(entry: Entry, program: Program, place: Place): Completion {
  const details = (): ReturnType<typeof askChecker<"details">> => askChecker(program, "details", place, entry);
  // An import or a `using` goes above the word, where the letters that were typed since have moved nothing.
  async function applyWithEdits(view: EditorView, _: Completion, from: number, to: number): Promise<void> {
    view.dispatch(insertCompletionText(view.state, entry.name, from, to));
    const edits = (await details())?.edits ?? [];
    if (view.state.sliceDoc(0, from) !== program[place.file]!.slice(0, from)) return;
    view.dispatch({ changes: edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })) });
  }
  return {
    label: entry.name,
    detail: entry.origin,
    // TypeScript ranks from "10", which is the best, and the editor from 99.
    boost: 99 - 10 * (Number(/\d+/.exec(entry.sortText)) - 10),
    info: () => details().then((found) => (found ? describe(found) : null)),
    apply: entry.source === undefined ? undefined : applyWithEdits,
  };
}

function describe({ signature, documentation }: Description): HTMLElement {
  return element(
    "div",
    "description",
    element("code", "signature", signature),
    element("p", "", ...withCode(documentation)),
  );
}
