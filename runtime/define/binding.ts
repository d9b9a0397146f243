export interface Variable {
  get(): unknown;
  /** A `const` has no setter. */
  set?(value: unknown): void;
}

type Captured = readonly [name: string, get: Variable["get"], set?: Variable["set"]];

const MARKER = /* @__PURE__ */ Symbol.for("ts-refinements.Binding");

/** A live view of the local variables around a `binding()` call. `Refinements.Binding` has its methods. */
export class Binding {
  /** The variables of the innermost scope come first, and those of one scope are in the order declared. */
  readonly variables: Map<string, Variable>;
  /** Variables that `[]=` created. They exist only in this object, not in the scope that it views. */
  readonly added = new Map<string, unknown>();

  constructor(captured: readonly Captured[]) {
    this.variables = new Map(captured.map(([name, get, set]) => [name, { get, set }]));
    Object.defineProperty(this, MARKER, { value: true });
  }
}

/** Tests a registered symbol, because `instanceof` would miss a binding made by another copy of the runtime. */
export function isBinding(value: unknown): value is Binding {
  return typeof value === "object" && value !== null && MARKER in value;
}

export function capture(captured: readonly Captured[]): Binding {
  return new Binding(captured);
}
