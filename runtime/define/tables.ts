// The dispatchers that a refinement carries, so that a site needs no code of its own: `Lists.call.second(list)`.
import { create, firstOf, reflectDefine, setPrototypeOf } from "../dispatch/builtins.js";
import { linkGetter, linkMethod, linkOperator, linkSetter } from "../dispatch/link.js";
import type { ActiveList, Dispatcher, Part, Parts } from "./format.js";
import { OPERATOR_NAMES } from "./operator-names.js";

type Table = Record<string, Dispatcher>;
type Link = (name: string, active: ActiveList) => Dispatcher;

const OPERATORS = /* @__PURE__ */ Object.keys(OPERATOR_NAMES);

const linkNamedOperator: Link = (name, active) =>
  linkOperator(firstOf(OPERATORS, (key) => OPERATOR_NAMES[key] === name && key) as string, active);

/** A compiled refinement, with `call`, `get`, `set` and `op` beside its parts. */
export function withDispatchers(parts: Part[]): Parts {
  // Jest's and Vitest's automatic mocks empty an object, but keep a collection as they keep a constant.
  const refinement = Object.assign(new WeakMap(), { parts: Object.freeze(parts) });
  return Object.freeze(
    Object.defineProperties(refinement, {
      call: { value: tableOf(refinement, linkMethod) },
      get: { value: tableOf(refinement, linkGetter) },
      set: { value: tableOf(refinement, linkSetter) },
      op: { value: tableOf(refinement, linkNamedOperator) },
    }),
  );
}

/**
 * A dispatcher is made when a site first asks for it. A later version of a package may have dropped the member that its
 * users were compiled for, and the dispatcher then does the native operation.
 */
function tableOf(refinement: Parts, link: Link): Table {
  const get = (_: object, name: string | symbol): unknown => {
    if (typeof name !== "string") return undefined;
    const value = link(name, [refinement]);
    reflectDefine(linked, name, setPrototypeOf({ value }, null));
    return value;
  };
  const linked: Table = Object.create(new Proxy(Object.create(null), { get }));
  // The dispatchers go on a prototype, where V8 takes them for constants.
  return create(linked);
}
