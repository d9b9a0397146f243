// A test runner moves a mock's factory above the imports, so a site in it can run before its refinements exist.
import type { Dispatcher, Operands } from "../define/format.js";
import { apply, firstOf, getPrototypeOf, ReferenceErrorClass } from "./builtins.js";
import { isObject } from "./fast-paths.js";
import { operandsOn } from "./operands.js";

const ARRAY_PROTOTYPE = Array.prototype;
const OBJECT_PROTOTYPE = Object.prototype;

/**
 * What `link` gives for the operands. Until they exist it is the native operation for the receivers that the compiler
 * has ruled out as targets, and an error for the rest.
 *
 * @param untargeted kinds of receiver: a result of `typeof`, `"array"` or `"object"` for a plain one
 * @param asksRight whether the right operand could answer too
 */
export function whenLoaded(
  cache: { linked?: Dispatcher },
  getOperands: () => Operands,
  link: (operands: Operands) => Dispatcher,
  untargeted: readonly string[],
  asksRight?: boolean,
): Dispatcher {
  if (cache.linked) return cache.linked;
  if (isLoaded(getOperands)) return (cache.linked = link(getOperands()));
  return guarded(link([]), untargeted, asksRight);
}

function isLoaded(getOperands: () => Operands): boolean {
  try {
    return !!operandsOn(getOperands());
  } catch {
    return false;
  }
}

function guarded(native: Dispatcher, untargeted: readonly string[], asksRight?: boolean): Dispatcher {
  const check = (value: unknown): undefined => {
    if (firstOf(untargeted, (kind) => kind === kindOf(value))) return;
    throw new ReferenceErrorClass(
      `\`${native.key}\` is refined here, but this code was hoisted above the import of its refinement, which has not ` +
        "loaded yet. Move the expression into a function that the test calls later.",
    );
  };
  const dispatch = (...args: unknown[]): unknown => {
    check(args[0]);
    if (asksRight) check(args[1]);
    return apply(native, undefined, args);
  };
  dispatch.key = native.key;
  dispatch.find = check;
  dispatch.sloppy = native.sloppy && guarded(native.sloppy, untargeted);
  return dispatch;
}

function kindOf(value: unknown): string | undefined {
  if (!isObject(value)) return value === null ? "undefined" : typeof value;
  const prototype = getPrototypeOf(value);
  return prototype === ARRAY_PROTOTYPE ? "array" : prototype === OBJECT_PROTOTYPE ? "object" : undefined;
}
