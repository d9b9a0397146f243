// The dispatchers that a refinement carries, so that a site needs no code of its own: `Lists.call.second(list)`.
import { linkGetter, linkSetter } from "../dispatch/accessors.js";
import { linkMethod } from "../dispatch/methods.js";
import { NATIVE_OPERATORS } from "../dispatch/native-operators.js";
import { linkOperator } from "../dispatch/operators.js";
import { type Dispatcher, type Operands, type Part, type Parts, RIGHT } from "./format.js";
import { OPERATOR_NAMES, operatorsServedBy } from "./operator-names.js";

type Table = Record<string, Dispatcher>;
type Link = (key: string, operands: Operands) => Dispatcher;

const operatorNamed = (name: string): string =>
  Object.keys(OPERATOR_NAMES).find((key) => OPERATOR_NAMES[key] === name)!;

/** A compiled refinement, with `call`, `get`, `set` and `op` beside its parts. */
export function withDispatchers(parts: Part[]): Parts {
  const [call, get, set, op] = [0, 1, 2, 3].map(() => new Map<string, Set<Part>>()) as Tuple<Map<string, Set<Part>>>;
  for (const part of parts) {
    for (const [name, member] of Object.entries(part.members)) {
      const key = part.isRight ? name.slice(RIGHT.length) : name;
      if (member.value && NATIVE_OPERATORS[key]) for (const each of operatorsServedBy(key)) add(op, each, part);
      if (!part.isRight && (member.value ?? member.get)) add(call, name, part);
      if (member.get) add(get, name, part);
      if (member.set) add(set, name, part);
    }
  }

  // Jest's and Vitest's automatic mocks empty an object, but keep a collection as they keep a constant.
  const refinement = Object.assign(new WeakMap(), { parts: Object.freeze(parts) });
  return Object.freeze(
    Object.defineProperties(refinement, {
      call: { value: tableOf(call, linkMethod, MISSING_METHODS) },
      get: { value: tableOf(get, linkGetter, MISSING_GETTERS) },
      set: { value: tableOf(set, linkSetter, MISSING_SETTERS) },
      op: { value: tableOf(op, linkOperator, MISSING_OPERATORS, OPERATOR_NAMES) },
    }),
  );
}

type Tuple<Item> = [Item, Item, Item, Item];

function add(definers: Map<string, Set<Part>>, key: string, part: Part): void {
  definers.set(key, (definers.get(key) ?? new Set<Part>()).add(part));
}

function tableOf(definers: Map<string, Set<Part>>, link: Link, missing: Table, names?: Record<string, string>): Table {
  const table: Table = Object.create(null);
  for (const [key, parts] of definers) table[names?.[key] ?? key] = link(key, [{ parts: [...parts] }]);
  // The dispatchers go on a prototype, where V8 takes them for constants.
  return Object.create(Object.setPrototypeOf(table, missing));
}

/** A later version of a package may drop a member that its users were compiled for. They then get the native one. */
function nativeTable(link: (name: string) => Dispatcher): Table {
  const get = (linked: Table, name: string | symbol): unknown =>
    typeof name === "string" ? (linked[name] ??= link(name)) : undefined;
  return new Proxy(Object.create(null), { get });
}

const MISSING_METHODS = /* @__PURE__ */ nativeTable((name) => linkMethod(name, []));
const MISSING_GETTERS = /* @__PURE__ */ nativeTable((name) => linkGetter(name, []));
const MISSING_SETTERS = /* @__PURE__ */ nativeTable((name) => linkSetter(name, []));
const MISSING_OPERATORS = /* @__PURE__ */ nativeTable((name) => linkOperator(operatorNamed(name), []));
