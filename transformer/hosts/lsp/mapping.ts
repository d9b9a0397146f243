// Carries the positions in any message of the protocol between the source and the check views. The protocol writes them
// all alike, so a request that this package has never heard of is mapped too.
import type * as LSP from "vscode-languageserver-protocol/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { cursorInView, editInSource } from "../../editor/places.js";
import type { Edit } from "../../text/edits.js";
import type { Range } from "../../text/positions.js";
import { type Documents, filenameOf, type Shown } from "./documents.js";

type Fields = Record<string, unknown>;

/** This marks a value whose place exists in only one of the source and the check view. */
const LOST = Symbol("lost");

/**
 * Each pair names the field for the range around a name, and the field for the name's own range, which must lie inside
 * it.
 */
const ENCLOSING = [
  ["range", "selectionRange"],
  ["targetRange", "targetSelectionRange"],
] as const;

export function offsetsOf(document: TextDocument, { start, end }: LSP.Range): Range {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

export function positionsOf(document: TextDocument, { start, end }: Range): LSP.Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function textEditOf(document: TextDocument, edit: Edit): LSP.TextEdit {
  return { range: positionsOf(document, edit), newText: edit.text };
}

/** The views and the versions of the buffers at the time of one request. */
export class Mapping {
  readonly #shown: ReadonlyMap<string, Shown>;
  readonly #versions: ReadonlyMap<string, number>;

  constructor({ shown, buffers }: Documents) {
    this.#shown = shown;
    this.#versions = new Map([...buffers].map(([name, { version }]) => [name, version]));
  }

  /** Each file that has a check view, by its name. */
  get views(): Map<string, Pick<Shown["file"], "plan" | "view">> {
    return new Map([...this.#shown].map(([name, { file, view }]) => [name, { plan: file.plan, view }]));
  }

  shownAt(uri: string | undefined): Shown | undefined {
    return uri === undefined ? undefined : this.#shown.get(filenameOf(uri) ?? "");
  }

  /** Returns `undefined` if a place that the value needs is not in the check view. */
  toView<Value>(value: Value, uri: string | undefined): Value | undefined {
    const mapped = this.#map(value, uri, (fields, { file, view, source, checked }) => {
      if (isPosition(fields)) {
        const offset = cursorInView(file, source.offsetAt(fields));
        return offset === undefined ? LOST : checked.positionAt(offset);
      }
      if (!isRange(fields)) return undefined;
      const range = offsetsOf(source, fields);
      const [start, end] = [view.toView(range.start), view.toView(range.end, "before")];
      return start === undefined ? LOST : positionsOf(checked, { start, end: Math.max(start, end ?? start) });
    });
    return mapped === LOST ? undefined : (mapped as Value);
  }

  /**
   * Leaves out of each list the items about generated text, and the duplicates that come from a view's repeating the
   * source.
   */
  toSource<Value>(value: Value, uri: string | undefined): Value | undefined {
    const mapped = this.#map(value, uri, (fields, { view, source, checked }) => {
      if (isPosition(fields)) {
        const offset = checked.offsetAt(fields);
        const range = view.toSource({ start: offset, end: offset });
        return range ? source.positionAt(range.start) : LOST;
      }
      if (!isRange(fields)) return undefined;
      const range = view.toSource(offsetsOf(checked, fields));
      return range ? positionsOf(source, range) : LOST;
    });
    return mapped === LOST ? undefined : (mapped as Value);
  }

  /** Returns `undefined` if any edit touches generated text, because applying only the others would break the code. */
  textEdits(edits: readonly LSP.TextEdit[], uri: string | undefined): LSP.TextEdit[] | undefined {
    const shown = this.shownAt(uri);
    if (!shown) return [...edits];
    const mapped = edits.map((edit) => {
      const inView = { ...offsetsOf(shown.checked, edit.range), text: edit.newText };
      const inSource = editInSource(shown.view, shown.file, inView);
      return inSource && { ...edit, ...textEditOf(shown.source, inSource) };
    });
    return mapped.every((edit) => edit !== undefined) ? unique(mapped) : undefined;
  }

  /** @param select picks the edits of a file that are to be made */
  workspaceEdit(
    edit: LSP.WorkspaceEdit,
    select = (edits: LSP.TextEdit[], _uri: string): LSP.TextEdit[] => edits,
  ): LSP.WorkspaceEdit | undefined {
    let isWhole = true;
    const map = (edits: LSP.TextEdit[], uri: string): LSP.TextEdit[] => {
      const mapped = this.textEdits(select(edits, uri), uri);
      isWhole &&= mapped !== undefined;
      return mapped ?? [];
    };
    const changes = Object.entries(edit.changes ?? {})
      .map(([uri, edits]) => [uri, map(edits, uri)] as const)
      .filter(([, edits]) => edits.length > 0);
    const documentChanges = edit.documentChanges?.map((change) => {
      if (!("edits" in change)) return change;
      const { uri } = change.textDocument;
      const version = this.#versions.get(filenameOf(uri) ?? "") ?? null;
      return { textDocument: { uri, version }, edits: map(change.edits as LSP.TextEdit[], uri) };
    });
    return isWhole ? { ...edit, changes: edit.changes && Object.fromEntries(changes), documentChanges } : undefined;
  }

  /** @param place maps a position or a range, and gives `undefined` for any other object */
  #map(value: unknown, uri: string | undefined, place: (fields: Fields, shown: Shown) => unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) {
      const kept = value.map((each) => this.#map(each, uri, place)).filter((each) => each !== LOST);
      return kept.every((each) => typeof each === "object") ? unique(kept) : kept;
    }

    const fields = value as Fields;
    if (isPosition(fields) || isRange(fields)) {
      const shown = this.shownAt(uri);
      return shown ? place(fields, shown) : fields;
    }
    const own = uriIn(fields) ?? uri;
    const mapped: Fields = {};
    for (const [key, each] of Object.entries(fields)) {
      // `originSelectionRange` is in the document that was asked about. So is `fromRanges`, unless the object names a
      // caller.
      const context = key === "originSelectionRange" ? uri : key === "fromRanges" ? (uriIn(fields.from) ?? uri) : own;
      mapped[key] = key === "data" ? each : this.#map(each, context, place);
    }
    if (mapped.originSelectionRange === LOST) delete mapped.originSelectionRange;
    for (const [outer, inner] of ENCLOSING) {
      if (isRange(mapped[inner]) && !contains(mapped[outer], mapped[inner])) mapped[outer] = mapped[inner];
    }
    return Object.values(mapped).includes(LOST) ? LOST : mapped;
  }
}

/** The document that a message, or a part of one, is about. */
export function uriIn(value: unknown): string | undefined {
  const { uri, targetUri, textDocument, _vs_textDocument, item } = Object(value) as Fields;
  const inner = textDocument ?? _vs_textDocument ?? item;
  return ((uri ?? targetUri) as string | undefined) ?? (inner ? uriIn(inner) : undefined);
}

function isPosition(value: unknown): value is LSP.Position {
  const { line, character } = Object(value) as Fields;
  return typeof line === "number" && typeof character === "number";
}

function isRange(value: unknown): value is LSP.Range {
  const { start, end } = Object(value) as Fields;
  return isPosition(start) && isPosition(end);
}

function contains(outer: unknown, inner: LSP.Range): boolean {
  const isInOrder = (a: LSP.Position, b: LSP.Position): boolean => (a.line - b.line || a.character - b.character) <= 0;
  return isRange(outer) && isInOrder(outer.start, inner.start) && isInOrder(inner.end, outer.end);
}

export function unique<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
