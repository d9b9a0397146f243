import type { Dispatcher } from "../define/format.js";
import type { Operation } from "./binary.js";

/** @param dispatch a function that nothing else holds, since it gets the properties */
export function asDispatcher(dispatch: Operation, key: string, find: Dispatcher["find"]): Dispatcher {
  const dispatcher = dispatch as Dispatcher;
  dispatcher.key = key;
  dispatcher.find = find;
  return dispatcher;
}
