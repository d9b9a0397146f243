// Where a bundler builds, each member of a refinement gets a dispatcher of its own, which is made from that member
// alone. A bundle then holds only the members that are called, and only the kinds of dispatch that they need.
import type { Dispatcher, MakeDispatcher, Part } from "../define/format.js";
import { getterDispatcher, setterDispatcher } from "./accessors.js";
import { methodDispatcher } from "./methods.js";
import { operatorDispatcher } from "./operators.js";

/** @param parts weakest first, each with only the member that answers */
type Split = (key: string, make: MakeDispatcher, ...parts: Part[]) => Dispatcher;

/** With its parts, a dispatcher can stand for its refinement in a list of active ones. */
const splitBy =
  (dispatcherOf: (key: string, strongestFirst: Part[], make: MakeDispatcher) => Dispatcher): Split =>
  (key, make, ...parts) =>
    Object.assign(dispatcherOf(key, [...parts].reverse(), make), { parts });

export const splitMethod = /* @__PURE__ */ splitBy(methodDispatcher);
export const splitGetter = /* @__PURE__ */ splitBy(getterDispatcher);
export const splitSetter = /* @__PURE__ */ splitBy(setterDispatcher);
export const splitOperator = /* @__PURE__ */ splitBy(operatorDispatcher);
