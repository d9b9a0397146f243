// Makes the dispatcher for a name from any list of active refinements.
import type { Access, ActiveList, Dispatcher, MakeDispatcher, Part, Probes } from "../define/format.js";
import { OPERATOR_NAMES } from "../define/operator-names.js";
import { getterDispatcher, setterDispatcher } from "./accessors.js";
import { activeParts } from "./active.js";
import { firstOf, hasOwn, type List } from "./builtins.js";
import { methodDispatcher } from "./methods.js";
import { answersOperator, operatorDispatcher } from "./operators.js";
import { sharedPaths } from "./shared-paths.js";

/** Code in format 2 passes probes where newer code passes the function that has its tests. */
type Given = MakeDispatcher | Probes;

/** The key under which a part keeps its compiled tests. Another copy of the runtime must not use them, and cannot see it. */
export const OWN_PATHS = /* @__PURE__ */ Symbol();

/** `dispatcher(x, …args)` does `x.name(…args)`. */
export function linkMethod(name: string, active: ActiveList, given?: Given): Dispatcher {
  const parts = activeParts(active, ({ members }) => members[name]);
  return methodDispatcher(name, parts, pathsFor("call", name, parts, given));
}

/** `dispatcher(x)` does `x.name`. */
export function linkGetter(name: string, active: ActiveList, given?: Given): Dispatcher {
  const parts = activeParts(active, ({ members }) => members[name]?.get);
  return getterDispatcher(name, parts, pathsFor("get", name, parts, given));
}

/** `dispatcher(x, value)` does `x.name = value`, and `dispatcher.sloppy` does it as sloppy code would. */
export function linkSetter(name: string, active: ActiveList, given?: Given): Dispatcher {
  const parts = activeParts(active, ({ members }) => members[name]?.set);
  return setterDispatcher(name, parts, pathsFor("set", name, parts, given));
}

/** `dispatcher(x, y)` does `x + y`, say, and `dispatcher(x, key, value)` does `x[key] = value`. */
export function linkOperator(key: string, active: ActiveList, given?: Given): Dispatcher {
  const parts = activeParts(active, (part) => answersOperator(part, key));
  return operatorDispatcher(key, parts, pathsFor("op", OPERATOR_NAMES[key]!, parts, given));
}

/** The tests that the caller has, or else those that were written beside the strongest part that has any. */
export function pathsFor(access: Access, name: string, parts: List<Part>, given?: Given): MakeDispatcher {
  if (typeof given === "function") return given;
  const compiled = firstOf(parts, (part: Part & { [OWN_PATHS]?: Part["manifest"] }) => {
    const paths = part[OWN_PATHS]?.paths;
    const byName = paths && hasOwn(paths, access) ? paths[access] : undefined;
    return byName && hasOwn(byName, name) && byName[name];
  });
  return compiled || sharedPaths(given);
}
