// A site can run before its refinements exist: above the `refine` call, in an import cycle, or in a mock's factory,
// which a test runner moves above the imports. A receiver that is no target must then get the native operation.
import type { ActiveList, Dispatcher } from "../define/format.js";
import type { Target } from "../define/types.js";
import { refinementsOn } from "./active.js";
import { apply, firstOf, getPrototypeOf, ReferenceErrorClass } from "./builtins.js";
import { candidatesIn, lookup } from "./lookup.js";

const ARRAY_PROTOTYPE = Array.prototype;
const OBJECT_PROTOTYPE = Object.prototype;

/** Keeps a dispatcher on the helper that made it. Svelte takes a function whose own code assigns to it for state. */
export function keep<Linked>(cache: { linked?: Linked }, linked: Linked): Linked {
  return (cache.linked = linked);
}

/**
 * What `link` gives for the active refinements. Until they exist it is the native operation for the receivers that are
 * known to be no target, and an error for the rest.
 *
 * @param untargeted kinds of receiver: a result of `typeof`, `"array"`, or `"object"` for a plain one
 * @param asksRight whether the right operand could answer too
 * @param targets a function for each target, if the site's file can name them all
 */
export function whenLoaded(
  cache: { linked?: Dispatcher },
  getActive: () => ActiveList,
  link: (active: ActiveList) => Dispatcher,
  untargeted: readonly string[],
  asksRight?: boolean,
  targets?: readonly (() => Target)[],
): Dispatcher {
  if (cache.linked) return cache.linked;
  if (isLoaded(getActive)) return keep(cache, link(getActive()));
  const isUntargeted = (value: unknown): boolean =>
    !!firstOf(untargeted, (kind) => kind === kindOf(value)) ||
    (!!targets && !firstOf(targets, (each) => covers(each, value)));
  return guarded(link([]), isUntargeted, asksRight);
}

function covers(getTarget: () => Target, value: unknown): boolean {
  let target: Target | undefined;
  try {
    target = getTarget();
  } catch {
    // A class that is not defined yet has no instances.
  }
  return (
    target !== undefined &&
    !!lookup(
      candidatesIn([{ target, members: {} }], () => ({ method: covers })),
      undefined,
      value,
    )
  );
}

function isLoaded(getActive: () => ActiveList): boolean {
  try {
    return !!refinementsOn(getActive());
  } catch {
    return false;
  }
}

function guarded(native: Dispatcher, isUntargeted: (value: unknown) => boolean, asksRight?: boolean): Dispatcher {
  const check = (value: unknown): undefined => {
    if (isUntargeted(value)) return;
    throw new ReferenceErrorClass(
      `\`${native.key}\` is refined here, but this code runs before its refinement is defined. Either it stands above ` +
        "the `refine` call or in an import cycle with it, or it was hoisted above the import of its refinement by a " +
        "test runner. Move the expression into a function that is called later.",
    );
  };
  const dispatch = (...args: unknown[]): unknown => {
    check(args[0]);
    if (asksRight) check(args[1]);
    return apply(native, undefined, args);
  };
  dispatch.key = native.key;
  dispatch.find = check;
  dispatch.sloppy = native.sloppy && guarded(native.sloppy, isUntargeted);
  return dispatch;
}

function kindOf(value: unknown): string | undefined {
  if (value === null) return "undefined";
  if (typeof value !== "object" && typeof value !== "function") return typeof value;
  const prototype = getPrototypeOf(value);
  return prototype === ARRAY_PROTOTYPE ? "array" : prototype === OBJECT_PROTOTYPE ? "object" : undefined;
}
