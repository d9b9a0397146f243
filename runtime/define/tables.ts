// The dispatchers that a refinement carries, so that a site needs no code of its own: `Lists.call.second(list)`.
import { linkGetter, linkSetter } from "../dispatch/accessors.js";
import { linkMethod } from "../dispatch/methods.js";
import { NATIVE_OPERATORS } from "../dispatch/native-operators.js";
import { linkOperator } from "../dispatch/operators.js";
import { type Dispatcher, type Member, type Operands, type Part, type Parts, RIGHT } from "./format.js";
import { OPERATOR_NAMES, operatorsServedBy } from "./operator-names.js";

type Table = Record<string, Dispatcher>;
type Link = (name: string, operands: Operands) => Dispatcher;

/** The names in a table that a member answers for. */
type NamesOf = (key: string, member: Member, part: Part) => string[] | undefined;

const methodNames: NamesOf = (key, { value, get }, { isRight }) => (!isRight && (value ?? get) ? [key] : undefined);

const operatorNames: NamesOf = (name, { value }, { isRight }) => {
  const key = isRight ? name.slice(RIGHT.length) : name;
  return value && NATIVE_OPERATORS[key] && operatorsServedBy(key).map((each) => OPERATOR_NAMES[each]!);
};

const linkNamedOperator: Link = (name, operands) =>
  linkOperator(
    Object.keys(OPERATOR_NAMES).find((key) => OPERATOR_NAMES[key] === name)!,
    operands,
  );

/** A compiled refinement, with `call`, `get`, `set` and `op` beside its parts. */
export function withDispatchers(parts: Part[]): Parts {
  // Jest's and Vitest's automatic mocks empty an object, but keep a collection as they keep a constant.
  const refinement = Object.assign(new WeakMap(), { parts: Object.freeze(parts) });
  return Object.freeze(
    Object.defineProperties(refinement, {
      call: { value: tableOf(parts, linkMethod, methodNames) },
      get: { value: tableOf(parts, linkGetter, (key, { get }) => get && [key]) },
      set: { value: tableOf(parts, linkSetter, (key, { set }) => set && [key]) },
      op: { value: tableOf(parts, linkNamedOperator, operatorNames) },
    }),
  );
}

function tableOf(parts: Part[], link: Link, namesOf: NamesOf): Table {
  const definers: Record<string, Part[]> = Object.create(null);
  for (const part of parts) {
    for (const [key, member] of Object.entries(part.members)) {
      for (const name of namesOf(key, member, part) ?? []) (definers[name] ??= []).push(part);
    }
  }
  const table: Table = Object.create(null);
  for (const [name, parts] of Object.entries(definers)) table[name] = link(name, [{ parts }]);

  // A later version of a package may drop a member that its users were compiled for. They then get the native one.
  const get = (linked: Table, name: string | symbol): unknown =>
    typeof name === "string" ? (linked[name] ??= link(name, [])) : undefined;
  // The dispatchers go on a prototype, where V8 takes them for constants.
  return Object.create(Object.setPrototypeOf(table, new Proxy(Object.create(null), { get })));
}
