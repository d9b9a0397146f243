import type { Dispatcher, Operands, Part, Probes } from "../define/format.js";
import { type Binary, dispatchBinary, type Operation } from "./binary.js";
import { collect, firstOf, type List, ObjectClass, reflectSet } from "./builtins.js";
import { asDispatcher } from "./dispatcher.js";
import { type Candidate, candidate } from "./lookup.js";
import { activeParts } from "./operands.js";
import { mayRead, probeFor, readError } from "./probes.js";

export function accessorCandidates(parts: Readonly<List<Part>>, name: string, kind: "get" | "set"): List<Candidate> {
  return collect(parts, (part) => {
    const accessor = part.members[name]?.[kind];
    return accessor && candidate(part, accessor, true);
  });
}

/** `dispatcher(x)` does `x.name`. */
export function linkGetter(name: string, operands: Operands, probes?: Probes): Dispatcher {
  const candidates = candidatesFor("get", name, operands);
  const read = probeFor("read", name, candidates, probes);
  if (firstOf(candidates, (each) => !mayRead(each, name))) {
    // The nullish receiver is left to this code, so that its error has no frame in the file that holds the probe.
    const { dispatch, find } = dispatchAccessor(candidates, name, probes, (x) => (x == null ? x[name] : read(x)));
    return asDispatcher(dispatch, name, find);
  }

  // Reading first shows the engine the receiver's shape, from which it works out the tests as it compiles.
  const { dispatch, find } = dispatchAccessor(candidates, name, probes, (_, found) => found);
  const afterRead: Operation = (x) => {
    let found;
    try {
      found = read(x);
    } catch (error) {
      throw readError(x, name, error);
    }
    return dispatch(x, found);
  };
  return asDispatcher(afterRead, name, find);
}

/** `dispatcher(x, value)` does `x.name = value`, and `dispatcher.sloppy` does it as sloppy code would. */
export function linkSetter(name: string, operands: Operands, probes?: Probes): Dispatcher {
  const candidates = candidatesFor("set", name, operands);
  const assignBy = (native: typeof assignStrictly): Dispatcher => {
    const { dispatch, find } = dispatchAccessor(candidates, name, probes, (x, value) => native(x, name, value));
    return asDispatcher((x, value) => (dispatch(x, value), value), name, find);
  };
  const dispatcher = assignBy(assignStrictly);
  dispatcher.sloppy = assignBy(assignSloppily);
  return dispatcher;
}

export const assignStrictly: Operation = (x, key, value) => (x[key] = value);

/** A write that fails is ignored, unless the receiver is nullish. */
export const assignSloppily: Operation = (x, key, value) => {
  if (x == null) x[key] = value;
  reflectSet(ObjectClass(x), key, value, x);
  return value;
};

function candidatesFor(kind: "get" | "set", name: string, operands: Operands): List<Candidate> {
  return accessorCandidates(
    activeParts(operands, ({ members }) => members[name]),
    name,
    kind,
  );
}

function dispatchAccessor(
  candidates: List<Candidate>,
  name: string,
  probes: Probes | undefined,
  native: Operation,
): Binary {
  return dispatchBinary(candidates, { name, has: probeFor("has", name, candidates, probes) }, native);
}
