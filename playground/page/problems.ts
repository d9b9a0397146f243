// Shows each error in the source: a wavy line, and its reason and hint below that line.
import { type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Problem } from "../compiler/result.js";
import { element, withCode } from "./dom.js";

/** Type errors come later than those of a run, and neither replaces the other. */
export type ProblemKind = "run" | "types";

const CLASSES = { run: ["faulty", "problem"], types: ["mistyped", "type-problem"] } as const;

export const setProblems = StateEffect.define<{ kind: ProblemKind; problems: readonly Problem[] }>();

export function describeProblem({ reason, hint }: Problem): HTMLElement[] {
  return [element("div", "reason", ...withCode(reason)), element("div", "hint", ...withCode(hint))];
}

class Note extends WidgetType {
  constructor(
    readonly problem: Problem,
    readonly className: string,
  ) {
    super();
  }

  override eq({ problem }: Note): boolean {
    return problem.reason === this.problem.reason && problem.hint === this.problem.hint;
  }

  override toDOM(): HTMLElement {
    // The editor measures a block without its margins, so the outer one has padding instead.
    return element("div", "problem-row", element("div", this.className, ...describeProblem(this.problem)));
  }
}

function decorate(problems: readonly Problem[], kind: ProblemKind, text: Text): DecorationSet {
  const [markClass, noteClass] = CLASSES[kind];
  const ranges = problems.flatMap((problem) => {
    const start = Math.min(problem.start, text.length);
    const line = text.lineAt(start);
    const end = Math.min(Math.max(problem.end, start + 1), line.to);
    const note = Decoration.widget({ widget: new Note(problem, noteClass), block: true, side: 1 }).range(line.to);
    return start < end ? [Decoration.mark({ class: markClass }).range(start, end), note] : [note];
  });
  return Decoration.set(ranges, true);
}

export const problemDisplay: Extension = (["run", "types"] as const).map((kind) =>
  StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(value, { effects, changes, newDoc }) {
      const given = effects.findLast((effect) => effect.is(setProblems) && effect.value.kind === kind);
      return given ? decorate(given.value.problems, kind, newDoc) : value.map(changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  }),
);
