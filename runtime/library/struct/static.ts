import { asArray } from "../support/errors/arguments.js";
import { putAll, type Entry } from "../support/values/entries.js";
import { isNil } from "../support/values/type-guards.js";

/** With `keywords` declared `as const`, each position has the type of its option. */
export type Positions<Names, Options> = Names extends readonly [unknown, ...unknown[]]
  ? { -readonly [Index in keyof Names]?: Options[Names[Index] & keyof Options] }
  : Options[keyof Options][];

export type Values<Class extends new (...args: never[]) => unknown> = Class extends { readonly keywords: infer Names }
  ? Positions<Names, NonNullable<ConstructorParameters<Class>[0]>>
  : ConstructorParameters<Class>;

/**
 * Builds an instance from values in order. A class whose constructor takes one options object lists the names in
 * `static keywords`, and gets the values under those names; extra values are dropped.
 *
 * @ruby .with_positions
 * @difference It prints no deprecation warning.
 * @example
 * class Page {
 *   static keywords = ["size", "number"] as const;
 *   constructor(public options: { size: number; number: number }) {}
 * }
 * Page.withPositions(20, 3).options; // { size: 20, number: 3 }
 */
export function withPositions<Class extends new (...args: never[]) => unknown>(
  this: Class,
  ...values: Values<Class>
): InstanceType<Class>;
export function withPositions(
  this: (new (...args: unknown[]) => unknown) & { keywords?: unknown },
  ...values: unknown[]
): unknown {
  if (!isConstructor(this)) throw new TypeError(`withPositions: ${this.name || "the receiver"} is no class`);
  if (isNil(this.keywords)) return new this(...values);
  const options = asArray("withPositions", this.keywords).map((name, index): Entry => [name, values[index]]);
  return new this(putAll("withPositions", {}, options));
}

function isConstructor(fn: new () => unknown): boolean {
  try {
    // `Reflect.construct` throws unless its third argument is a constructor, and never calls it.
    Reflect.construct(Object, [], fn);
    return true;
  } catch {
    return false;
  }
}
