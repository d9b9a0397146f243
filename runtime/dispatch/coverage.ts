// Which values a candidate's target covers, as tests that cost less than the lookup.
import type { Guard } from "../define/types.js";
import { collect, firstOf, type List } from "./builtins.js";
import type { Candidate } from "./lookup.js";
import { LocalObject, withPrototype } from "./realms.js";

export type Test = (value: unknown) => boolean;

export const never: Test = () => false;
export const always: Test = () => true;

const PRIMITIVES: Record<string, unknown> = {
  string: String,
  number: Number,
  bigint: BigInt,
  boolean: Boolean,
  symbol: Symbol,
};

/** The result of `typeof` for the primitives that a candidate is for, if it is for any. */
export function primitiveOf({ part, Class }: Candidate): string | undefined {
  for (const type in PRIMITIVES) if (PRIMITIVES[type] === Class && !part.isStatic) return type;
  return undefined;
}

/** A test that passes every value which one of the candidates covers, and few others. It runs no guard of the user's. */
export function mayCoverTest(candidates: Readonly<List<Candidate>>): Test {
  const tests = collect(candidates, mayCoverOne);
  if (tests.length < 2) return tests[0] ?? never;
  if (tests.length > 4) return (x) => !!firstOf(tests, (test) => test(x));
  // An engine inlines these calls, because each callee is a constant.
  const { 0: a = never, 1: b = never, 2: c = never, 3: d = never } = tests;
  return (x) => a(x) || b(x) || c(x) || d(x);
}

function mayCoverOne(each: Candidate): Test {
  const { Class, part, anyRealm, guard } = each;
  if (part.target === null) return (x) => x == null;
  if (!Class) return (part.target as Guard).isPlainObject ? guard! : always;

  const Instances = withPrototype(part.isStatic ? Class : Class.prototype);
  if (!anyRealm || part.isStatic) return (x) => x === Class || x instanceof Instances;
  const Local = LocalObject;
  const type = primitiveOf(each);
  // An object that is not of this realm may be an instance of its own realm's copy of the class.
  return (x) =>
    typeof x === "object" || typeof x === "function"
      ? x instanceof Instances || !(x instanceof Local)
      : typeof x === type;
}
