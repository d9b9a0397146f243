import type { Dispatcher, ActiveList } from "../define/format.js";
import { apply, create, firstOf, type List, newList, toText } from "./builtins.js";
import { linkMethod, linkOperator } from "./link.js";
import { callable } from "./lookup.js";
import { inPlaceOnly, NATIVE_OPERATORS } from "./native-operators.js";
import { activeParts } from "./active.js";

export type Send = (receiver: unknown, name: PropertyKey, ...args: unknown[]) => unknown;

/** The `send` for one scope. */
export function linkSend(active: ActiveList): Send {
  const parts = activeParts(active, () => true);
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
    const native = NATIVE_OPERATORS[key];
    // The dispatcher of an assignment does not give the member's own result, which `send` does.
    const isAssignment = key === "[]=" || native === inPlaceOnly;
    if (dispatcher && !isAssignment && args.length < 2) {
      return args.length === 0 ? dispatcher(receiver) : dispatcher(receiver, args[0]);
    }

    const first = args.length > 0 ? args[0] : undefined;
    const member = native ? dispatcher!.find(receiver, first) : dispatcher?.find(receiver);
    if (member) return apply(member, receiver, args);
    if (native) return (isAssignment ? native : dispatcher!)(receiver, first, args.length > 1 ? args[1] : undefined);
    return apply(callable((receiver as Record<PropertyKey, unknown>)[key], key), receiver, args);
  };
}

function reversed<Item>(list: List<Item>): Item[] {
  const result = newList<Item>();
  for (let index = list.length; index-- > 0;) result[result.length] = list[index]!;
  return result as Item[];
}
