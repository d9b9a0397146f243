// Sites that can also settle the instances of a few classes in line.
import { INLINE_CLASSES, type Member, type Operands, type Part } from "../define/format.js";
import type { Candidate } from "../dispatch/lookup.js";
import { activeParts } from "../dispatch/operands.js";
import { callable, candidate, gateOf, link, primitiveOf, type Site } from "./site.js";
import type { Class } from "../define/types.js";

export function method(name: string, operands: Operands): Site {
  return linkWithClasses(callCandidates(activeParts(operands), name), name);
}

export function getter(name: string, operands: Operands): Site {
  return linkWithClasses(accessorCandidates(activeParts(operands), name, "get"), name);
}

export function setter(name: string, operands: Operands): Site {
  return linkWithClasses(accessorCandidates(activeParts(operands), name, "set"), name);
}

export function callCandidates(parts: readonly Part[], name: string): Candidate[] {
  return parts.flatMap((part) => {
    const { value, get } = part.members[name] ?? {};
    // `x.g()` calls what the getter gives.
    function callResult(this: unknown, ...args: unknown[]): unknown {
      return Reflect.apply(callable(get!.call(this), name), this, args);
    }
    return candidate(part, get ? callResult : value, !!get);
  });
}

export function accessorCandidates(parts: readonly Part[], name: string, kind: keyof Member): Candidate[] {
  return parts.flatMap((part) => candidate(part, part.members[name]?.[kind], true));
}

export function linkWithClasses(candidates: readonly Candidate[], name?: string): Site {
  const site = link(candidates, name);
  // A string has these as properties of its own, which hide an accessor.
  if (/^(length|\d+)$/.test(name ?? "")) site.string = undefined;
  // A static refinement comes before `Function`'s, which `instanceof` cannot tell.
  const classes = candidates.some(({ isStatic }) => isStatic)
    ? []
    : candidates.filter(({ Class }) => Class && !primitiveOf(Class));
  classes.sort((a, b) => depthOf(b.Class as Class) - depthOf(a.Class as Class));

  for (let index = 0; index < INLINE_CLASSES; index++) {
    const { Class, method } = classes[index] ?? { Class: class {} };
    const Gate = gateOf(Class as Class);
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
