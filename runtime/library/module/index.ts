import { asText, valueAndOptions } from "../support/errors/arguments.js";
import { wrongType } from "../support/errors/messages.js";
import { assertMutable } from "../support/errors/mutability.js";
import { globalState } from "../support/package-copies/global-state.js";
import { textOf } from "../support/text/to-text.js";
import { isObject } from "../support/values/type-guards.js";
import type { Printable } from "../types.js";

export interface PseudonymOptions {
  delimiter?: Printable | null;
}

let ids: { readonly byClass: WeakMap<object, number>; last: number } | undefined;

/**
 * Sets the `name` of a class or function to `prefix`, `delimiter` (`"-"`) and `suffix`, and returns it. The default
 * suffix is a number that belongs to this class alone. `null` stands for `""`.
 *
 * @ruby pseudonym
 * @difference A class that already has a name is renamed too.
 * @example
 * (class {}).pseudonym("worker", "mail").name; // "worker-mail"
 * /^worker_\d+$/.test((class {}).pseudonym("worker", { delimiter: "_" }).name); // true
 */
export function pseudonym<Class extends { readonly name: string }>(
  this: Class,
  prefix: Printable,
  ...rest: [suffix?: string | number | symbol | null, options?: PseudonymOptions] | [options: PseudonymOptions]
): Class {
  assertMutable("pseudonym", this);
  const [suffix, { delimiter = "-" }] = valueAndOptions("pseudonym", rest, ["delimiter"]);
  if (isObject(suffix)) throw wrongType("pseudonym", "a string, a number or a symbol as the suffix", suffix);
  const start = asText("pseudonym", prefix);
  const name = start + asText("pseudonym", delimiter ?? "") + textOf(suffix === undefined ? idOf(this) : suffix);
  return Object.defineProperty(this, "name", { value: name, configurable: true });
}

function idOf(owner: object): number {
  ids ??= globalState("Module.ids", () => ({ byClass: new WeakMap<object, number>(), last: 0 }));
  if (!ids.byClass.has(owner)) ids.byClass.set(owner, ++ids.last);
  return ids.byClass.get(owner)!;
}
