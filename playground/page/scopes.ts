// Shows what `using` does in the source: a bar beside each scope, and a mark on each refined site, in one colour.
import { type ChangeDesc, type EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, gutter, GutterMarker, hoverTooltip } from "@codemirror/view";
import type { Range } from "../../transformer/text/positions.js";
import type { CompiledFile, Mark, Scope } from "../compiler/result.js";
import { element } from "./dom.js";

type Annotations = Pick<CompiledFile, "scopes" | "marks">;

/** style.css has this many colours, and the gutter has room for this many bars. */
const [COLOURS, MOST_BARS] = [4, 6];

const colourOf = (scope: number | undefined): string => `colour-${scope === undefined ? "own" : scope % COLOURS}`;
const contains = ({ start, end }: Range, offset: number): boolean => start <= offset && offset <= end;

export const setAnnotations = StateEffect.define<Annotations>();

const annotations = StateField.define<Annotations>({
  create: () => ({ scopes: [], marks: [] }),
  update(value, { effects, changes }) {
    const given = effects.findLast((effect) => effect.is(setAnnotations));
    return given ? given.value : changes.empty ? value : moved(value, changes);
  },
});

/** Keeps them on their text until the compiler answers again. */
function moved({ scopes, marks }: Annotations, changes: ChangeDesc): Annotations {
  const move = <Item extends Range>(item: Item): Item => ({
    ...item,
    start: changes.mapPos(item.start, 1),
    end: changes.mapPos(item.end, -1),
  });
  return {
    scopes: scopes.map((scope) => ({ ...move(scope), statement: move(scope.statement) })),
    marks: marks.map(move),
  };
}

function decorate(state: EditorState): DecorationSet {
  const { scopes, marks } = state.field(annotations);
  const { head } = state.selection.main;
  const styled: [Range, string][] = marks.map((mark) => [mark, `site ${colourOf(mark.scope)}`]);
  for (const [index, scope] of scopes.entries()) {
    styled.push([scope.statement, `using ${colourOf(index)}`]);
    if (contains(scope.statement, head)) styled.push([scope, `scope ${colourOf(index)}`]);
  }
  const ranges = styled
    .filter(([{ start, end }]) => start < end)
    .map(([{ start, end }, name]) => Decoration.mark({ class: name }).range(start, end));
  return Decoration.set(ranges, true);
}

class Bars extends GutterMarker {
  /** @param bars the classes of each, from the outermost scope */
  constructor(readonly bars: readonly string[]) {
    super();
  }

  override eq(other: Bars): boolean {
    return this.bars.join() === other.bars.join();
  }

  override toDOM(): Node {
    return element("div", "bars", ...this.bars.map((name) => element("span", name)));
  }
}

function barsBeside(line: { from: number; to: number }, state: EditorState): Bars {
  const bars = state.field(annotations).scopes.flatMap(({ statement, end, isConditional }, index) => {
    // A scope that ends with the file's last line break has nothing on the empty line after it.
    if (statement.start > line.to || end <= line.from) return [];
    const [isFirst, isLast] = [statement.start >= line.from, end <= line.to + 1];
    const classes = ["bar", colourOf(index), isFirst && "first", isLast && "last", isConditional && "conditional"];
    return classes.filter(Boolean).join(" ");
  });
  return new Bars(bars.slice(-MOST_BARS));
}

function explain({ names, scope, isSuper }: Mark): HTMLElement {
  if (isSuper)
    return element("div", "explanation", "Continues the lookup after this refinement, to the native member.");
  const listed = names.flatMap((name, index) => [index > 0 ? ", then " : "", element("code", "", name)]);
  const sentence = ["Refined by ", ...listed, ". A value of another kind behaves as usual."];
  return element("div", `explanation ${colourOf(scope)}`, ...sentence);
}

export const scopeDisplay: Extension = [
  annotations,
  EditorView.decorations.compute([annotations, "selection"], decorate),
  gutter({
    class: "scope-gutter",
    lineMarker: (view, line) => barsBeside(line, view.state),
    lineMarkerChange: ({ state, startState }) => state.field(annotations) !== startState.field(annotations),
  }),
  hoverTooltip(({ state }, offset) => {
    const mark = state.field(annotations).marks.findLast((each) => contains(each, offset));
    return mark ? { pos: mark.start, end: mark.end, above: true, create: () => ({ dom: explain(mark) }) } : null;
  }),
];

/** The same in words, for the place of the cursor, and for those who do not see the colours. */
export function describeCursor(state: EditorState): (Node | string)[] {
  const { head } = state.selection.main;
  const chipsOf = (scope: Scope, index: number): HTMLElement[] =>
    contains({ start: scope.statement.start, end: scope.end }, head)
      ? scope.names.map((name) => element("code", `chip ${colourOf(index)}`, name + (scope.isConditional ? "?" : "")))
      : [];
  const chips = state.field(annotations).scopes.flatMap(chipsOf).reverse();
  const line = `Line ${state.doc.lineAt(head).number}`;
  return chips.length > 0
    ? [`${line} is using`, ...chips.flatMap((chip) => [" ", chip])]
    : [`${line} is outside every using`];
}
