import type { Dispatcher, MakeDispatcher, Operation, Part } from "../define/format.js";
import { type List, ObjectClass, reflectSet } from "./builtins.js";
import { asDispatcher, type Candidate, candidatesIn } from "./lookup.js";
import { type Find, operationPaths, withNone, withOne } from "./operation.js";

export function accessorCandidates(parts: Readonly<List<Part>>, name: string, kind: "get" | "set"): List<Candidate> {
  return candidatesIn(parts, ({ members }) => {
    const method = members[name]?.[kind];
    return method && { method, isAccessor: true };
  });
}

/** `dispatcher(x)` does `x.name`. */
export function getterDispatcher(name: string, parts: Readonly<List<Part>>, make: MakeDispatcher): Dispatcher {
  const paths = operationPaths(accessorCandidates(parts, name, "get"), name, withNone, (read) =>
    // A nullish receiver is kept from the probe, so that its error has no frame in the file that holds the probe.
    read ? (x, found) => (x == null ? x[name] : read(x, found)) : (x) => x[name],
  );
  return asDispatcher(make(paths), name, paths.find);
}

/** `dispatcher(x, value)` does `x.name = value`, and `dispatcher.sloppy` does it as sloppy code would. */
export function setterDispatcher(name: string, parts: Readonly<List<Part>>, make: MakeDispatcher): Dispatcher {
  const candidates = accessorCandidates(parts, name, "set");
  return inBothModes(name, (assign) => {
    const paths = operationPaths(candidates, name, withOne, () => (x, value) => assign(x, name, value));
    const write = make(paths);
    return { dispatch: (x, value) => (write(x, value), value), find: paths.find };
  });
}

/** The dispatcher of an assignment, with its twin for sloppy code, which is made only once such code has run. */
export function inBothModes(key: string, make: (assign: Operation) => { dispatch: Operation; find: Find }): Dispatcher {
  const { dispatch, find } = make((x, name, value) => (x[name] = value));
  const dispatcher = asDispatcher(dispatch, key, find);
  let sloppy: Operation | undefined;
  dispatcher.sloppy = asDispatcher((x, y, z) => (sloppy ??= make(assignSloppily).dispatch)(x, y, z), key, find);
  return dispatcher;
}

/** A write that fails is ignored, unless the receiver is nullish. */
const assignSloppily: Operation = (x, key, value) => {
  if (x == null) x[key] = value;
  reflectSet(ObjectClass(x), key, value, x);
  return value;
};
