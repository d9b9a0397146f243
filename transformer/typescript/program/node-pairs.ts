// Pairs each node of a tree of the source with its node in a view. In the check view that is the one with its type.
import type TS from "typescript";
import type { View } from "../../text/view.js";
import type { CompilerApi } from "./api.js";

export class NodePairs {
  /**
   * The keys are `start:end` in the source. In each list outer nodes come first, and then those earlier in the view.
   */
  readonly #inView = new Map<string, TS.Node[]>();
  readonly #inSource = new Map<string, TS.Node[]>();
  readonly #keys = new Map<TS.Node, string[]>();
  /** The calls of the check view, by the offset in the source where each one's closing parenthesis ends. */
  readonly #calls = new Map<number, TS.Node>();

  /** @param offsetOf maps an offset in the text of `tree`, in which the `using` statements are hidden, to the source */
  constructor(
    private readonly ts: CompilerApi,
    readonly tree: TS.SourceFile,
    private readonly viewTree: TS.SourceFile,
    private readonly view: View,
    private readonly offsetOf: (offset: number) => number,
  ) {
    const [copied, starts, ends] = [copiedOffsets(view), new Map<number, number[]>(), new Map<number, number[]>()];
    for (const { start, end, span } of view.spans) {
      add(starts, start, span.origin.start);
      add(ends, end, span.origin.end);
      // A tagged template may become a call, whose parenthesis stands for the last backtick.
      if (span.code === ")") copied[start] = span.origin.start;
    }

    walk(viewTree, (node) => {
      const start = node.getStart(viewTree);
      const [first, last] = [copied[start]!, copied[node.end - 1]!];
      const from = new Set([...(first < 0 ? [] : [first]), ...(starts.get(start) ?? [])]);
      const to = new Set([...(last < 0 ? [] : [last + 1]), ...(ends.get(node.end) ?? [])]);
      const keys = [...from].flatMap((each) => [...to].map((end) => `${each}:${end}`));
      this.#keys.set(node, keys);
      for (const key of keys) add(this.#inView, key, node);

      const isCall = ts.isCallExpression(node) || ts.isTaggedTemplateExpression(node);
      if (isCall && last >= 0 && !view.isSupportAt(node.end - 1) && !this.#calls.has(last + 1))
        this.#calls.set(last + 1, node);
    });
    walk(tree, (node) => add(this.#inSource, this.#keyOf(node), node));
  }

  /** Returns `undefined` for a node that only hides a `using` statement. */
  toView(node: TS.Node): TS.Node | undefined {
    const { ts, view } = this;
    if (node === this.tree) return this.viewTree;
    const all = this.#inView.get(this.#keyOf(node)) ?? [];
    // The check view first tests the expression before a `?.`, and every later copy of it is narrowed, so the first
    // copy is wanted.
    const isOptional = ts.isOptionalChain(node.parent) && node.parent.expression === node;
    const shown = isOptional ? all : all.filter((each) => !this.#isSupport(each));

    const same = shown.find((each) => each.kind === node.kind);
    if (ts.isIdentifier(node) && same && (same as TS.Identifier).text === node.text) return same;
    if (!ts.isExpression(node) || ts.isLiteralExpression(node)) return same;
    // The check view may write `(a, b)` where `b` only narrows. The type of the source's node is then that of `a`.
    const endsInSupport = (each: TS.Node): boolean => !this.#isSupport(each) && view.isSupportAt(each.end - 2);
    return shown.find((each) => ts.isExpression(each) && !(ts.isParenthesizedExpression(each) && endsInSupport(each)));
  }

  /**
   * Finds the call in the check view that has a source call's arguments. For a union receiver it is the call of the
   * first arm.
   */
  toCall(node: TS.Node): TS.Node | undefined {
    const isCall = this.ts.isCallExpression(node) || this.ts.isTaggedTemplateExpression(node);
    return isCall ? this.#calls.get(this.offsetOf(node.end)) : this.toView(node);
  }

  toSource(node: TS.Node): TS.Node | undefined {
    if (node === this.viewTree) return this.tree;
    const all = this.#keys.get(node)?.flatMap((key) => this.#inSource.get(key) ?? []);
    return all?.find((each) => each.kind === node.kind) ?? all?.findLast((each) => this.ts.isExpression(each));
  }

  #isSupport(node: TS.Node): boolean {
    return this.view.isSupportAt(node.getStart(this.viewTree)) && this.view.isSupportAt(node.end - 1);
  }

  #keyOf(node: TS.Node): string {
    return `${this.offsetOf(node.getStart(this.tree))}:${this.offsetOf(node.end)}`;
  }
}

/** For each character of the view, the offset in the source that it is a copy of, or -1. */
function copiedOffsets({ text, segments }: View): Int32Array {
  const offsets = new Int32Array(text.length + 1).fill(-1);
  for (const { at, origin, isCopy } of segments) {
    for (let index = 0; isCopy && index < origin!.end - origin!.start; index++)
      offsets[at + index] = origin!.start + index;
  }
  return offsets;
}

/**
 * Visits TypeScript's nodes in the order of the text, parents first. It is a loop, because a chain of calls can be
 * deeper than the stack.
 */
function walk(root: TS.Node, visit: (node: TS.Node) => void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node !== root) visit(node);
    const children: TS.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
}

function add<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}
