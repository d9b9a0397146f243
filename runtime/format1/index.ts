// What packages compiled in format 1 import from `ts-refinements/runtime`, and no newer code does.
import type { MemberKey, Member, ActiveList, Parts } from "../define/format.js";
import { type Files, keysOf, throwIfChanged, whenInitialised, without } from "../define/staleness.js";
import type { Target } from "../define/types.js";
import { linkSend, type Send } from "../dispatch/send.js";
import { variant } from "../dispatch/variant.js";

export { getter, method, operator, setter } from "./class-site.js";
export { lazy, primitiveMethod } from "./site.js";

/** A namespace of the library with just the methods that one file calls. */
export function pick(...parts: [target: Target, methods: Record<string, Member>, isStatic?: boolean][]): Parts {
  return {
    parts: parts.map(([target, members, isStatic]) => ({
      target,
      isStatic,
      members: Object.setPrototypeOf(members, null),
    })),
  };
}

export function select<Key, Site>(
  cache: object,
  link: (key: Key, active: ActiveList) => Site,
  key: Key,
  active: ActiveList,
): Site {
  return variant(cache, active, (all) => link(key, all));
}

/** The function takes a key, and ignores it, so that `select` can cache its result as it caches a site. */
export function sender(_key: unknown, active: ActiveList): Send {
  return linkSend(active);
}

/** Throws if the parts of `refinement` from the package `owner` no longer have the members that the caller compiled for. */
export function verify(refinement: () => Parts, owner: string, expected: readonly MemberKey[], files: Files): void {
  whenInitialised(refinement, (parts) => {
    const own = parts.flatMap(({ manifest }) => (manifest?.package === owner ? manifest.members : []));
    throwIfChanged(without(own, expected), without(expected, parts.flatMap(keysOf)), files);
  });
}
