import type { Dispatcher, Operands } from "../define/format.js";
import { apply, create, firstOf, type List, newList, toText } from "./builtins.js";
import { callable } from "./lookup.js";
import { linkMethod } from "./methods.js";
import { NATIVE_OPERATORS } from "./native-operators.js";
import { activeParts } from "./operands.js";
import { linkOperator } from "./operators.js";

export type Send = (receiver: unknown, name: PropertyKey, ...args: unknown[]) => unknown;

/** The `send` for one scope. */
export function linkSend(operands: Operands): Send {
  const parts = activeParts(operands, () => true);
  const weakestFirst = { parts: reversed(parts) };
  const dispatchers: Record<PropertyKey, Dispatcher | undefined> = create(null);

  // Names may come from data, so only those that are refined get a place in the cache.
  function link(key: string | symbol): Dispatcher | undefined {
    if (typeof key === "symbol") return undefined;
    if (NATIVE_OPERATORS[key]) return (dispatchers[key] = linkOperator(key, [weakestFirst]));
    return firstOf(parts, ({ members }) => members[key]) && (dispatchers[key] = linkMethod(key, [weakestFirst]));
  }

  // A site as a rule sends one name again and again, and comparing it costs less than looking it up.
  let lastKey: string | symbol | undefined;
  let lastDispatcher: Dispatcher | undefined;

  return (receiver, name, ...args) => {
    const key = typeof name === "string" || typeof name === "symbol" ? name : toText(name);
    if (key !== lastKey) {
      lastDispatcher = dispatchers[key] ?? link(key);
      lastKey = key;
    }
    const dispatcher = lastDispatcher;
    if (dispatcher && args.length === 0) return dispatcher(receiver);
    // A refined `[]=` gives its own result here, where an assignment gives the value.
    if (dispatcher && args.length === 1 && key !== "[]=") return dispatcher(receiver, args[0]);

    const member = dispatcher?.find(receiver);
    if (member) return apply(member, receiver, args);
    if (dispatcher && NATIVE_OPERATORS[key])
      return dispatcher(receiver, args[0], args.length > 1 ? args[1] : undefined);
    return apply(callable((receiver as Record<PropertyKey, unknown>)[key], key), receiver, args);
  };
}

function reversed<Item>(list: List<Item>): Item[] {
  const result = newList<Item>();
  for (let index = list.length; index-- > 0;) result[result.length] = list[index]!;
  return result as Item[];
}
