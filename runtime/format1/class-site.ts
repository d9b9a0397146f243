// Format 1's sites that can also answer for the instances of a few classes in line.
import type { ActiveList } from "../define/format.js";
import type { Class } from "../define/types.js";
import { accessorCandidates } from "../dispatch/accessors.js";
import type { List } from "../dispatch/builtins.js";
import type { Candidate } from "../dispatch/lookup.js";
import { callCandidates } from "../dispatch/methods.js";
import { operatorCandidates } from "../dispatch/operators.js";
import { withPrototype } from "../dispatch/realms.js";
import { allParts, link, primitiveOf, type Site } from "./site.js";

/** How many classes a site offers, and so how many a helper may test for in line. */
const INLINE_CLASSES = 3;

export function method(name: string, active: ActiveList): Site {
  return linkWithClasses(callCandidates(allParts(active), name), name);
}

export function getter(name: string, active: ActiveList): Site {
  return linkWithClasses(accessorCandidates(allParts(active), name, "get"), name);
}

export function setter(name: string, active: ActiveList): Site {
  return linkWithClasses(accessorCandidates(allParts(active), name, "set"), name);
}

export function operator(key: string, active: ActiveList): Site {
  return linkWithClasses(operatorCandidates(allParts(active), key));
}

function linkWithClasses(list: List<Candidate>, name?: string): Site {
  const candidates = Array.from(list);
  const site = link(candidates, name);
  // A string has these as properties of its own, which hide an accessor.
  if (/^(length|\d+)$/.test(name ?? "")) site.string = undefined;
  // A static refinement comes before `Function`'s, which `instanceof` cannot tell.
  const classes = candidates.some(({ part }) => part.isStatic)
    ? []
    : candidates.filter(({ Class }) => Class && !primitiveOf(Class));
  classes.sort((a, b) => depthOf(b.Class as Class) - depthOf(a.Class as Class));

  for (let index = 0; index < INLINE_CLASSES; index++) {
    const { Class, method } = classes[index] ?? { Class: class {} };
    const Gate = withPrototype((Class as Class).prototype);
    const native = site.reads && method ? (Gate.prototype as Record<string, unknown>)[name!] : undefined;
    site[`Class${index}`] = Gate;
    site[`member${index}`] = method;
    site[`native${index}`] = native;
    // An override wins at once only if nothing stands between the receiver and the class.
    site[`test${index}`] =
      native === undefined
        ? (receiver) => receiver instanceof Gate
        : (receiver) => Object.getPrototypeOf(receiver) === Gate.prototype && !Object.hasOwn(receiver as object, name!);
  }
  return Object.create(site);
}

function depthOf({ prototype }: Class): number {
  let depth = 0;
  for (let level = prototype; level; level = Object.getPrototypeOf(level)) depth++;
  return depth;
}
