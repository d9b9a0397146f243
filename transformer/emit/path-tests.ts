// The test that a dispatcher has for each of its parts, as far as the compiler can tell what kind of target the part has.
import type * as t from "@babel/types";
import type { Access } from "../../runtime/define/format.js";
import { propertyName } from "../parse/tree.js";
import type { Evaluator } from "../resolve/evaluator.js";
import { type Part, type RefinementReader, yields } from "../resolve/refinements.js";
import { isPrimitiveClass, type Value } from "../resolve/values.js";
import { accessor, propertyKey } from "../text/tokens.js";
import type { FileContext } from "./file-context.js";

/** The kinds of target, in the order in which they are tested. */
const KINDS = ["primitive", "static", "class", "guard", "right"] as const;
type Kind = (typeof KINDS)[number];

/** With more tests than this in a row, the lookup is as quick. */
const MOST_PATHS = 24;

/** One test, and the member that wins for a receiver which passes it. */
export interface PathTest {
  readonly kind: Kind;
  /** What declares the constants of the test. */
  readonly declaration: string;
  /** Whether the target covers the receiver `x`, and for a pair the right operand `y`. */
  readonly covers: string;
  /** For a receiver that is covered, whether no property hides the member. It is absent where none can. */
  readonly wins: string | undefined;
  readonly member: string;
}

export interface PathTests {
  readonly tests: readonly PathTest[];
  /** Whether the property is known to be on no class that is a target, so that a read of it runs nothing that is overridden. */
  readonly mayRead: boolean;
}

/** @param definers weakest first */
export function pathTestsOf(access: Access, key: string, definers: readonly Part[], context: FileContext): PathTests {
  const { reader } = context.analysis;
  const parts = inTestOrder(access, key, definers, reader).slice(0, MOST_PATHS);
  const objects = parts.filter(({ kind }) => kind !== "primitive");
  const mayRead =
    (access === "call" || access === "get") &&
    objects.length > 0 &&
    objects.every(
      ({ kind, part }) =>
        kind === "class" && (yields(part, key) || surelyLacks(reader.targetOf(part), key, reader.evaluator)),
    );
  const isFound = `(found = x${accessor(key)}) === void 0`;
  const has = `${propertyKey(key)} in x`;

  const tests = parts.map(({ kind, part }, index): PathTest => {
    const fields = new Set<string>();
    const use = (field: string): string => (fields.add(field), field + (index + 1));
    const type = typeOf(reader.targetOf(part));
    const other = part.form === "pair" ? typeOf(reader.targetOf(part, 1)) : undefined;
    const args = other ? [`"${other}"`] : [];
    let covers: string;
    let wins: string | undefined;

    if (kind === "primitive") {
      covers = `typeof x === "${type}"`;
      wins = access === "call" && yields(part, key) ? isFound : undefined;
      args.splice(0, 0, `"${type}"`, ...(wins ? ["true"] : []));
    } else if (kind === "guard") {
      covers = `${use("test")}(x)`;
      if (access !== "op") args.push("void 0", `(x) => ${has}`);
    } else if (kind === "right") {
      covers = `y instanceof ${use("Class")} && ${use("test")}(x)`;
    } else {
      covers =
        kind === "static" ? `(x === ${use("self")} || x instanceof ${use("Class")})` : `x instanceof ${use("Class")}`;
      // Where a dispatcher meets many shapes of object, a read takes a quarter of the time of `in`.
      if (access !== "op") wins = access === "call" && mayRead ? isFound : `!(${has}) || ${use("test")}(x)`;
    }
    if (other) {
      const isCommon = other === "object" ? `y instanceof ${use("Other")}` : `typeof y === "${other}"`;
      covers += ` && (${isCommon} || ${use("covers")}(y))`;
    }

    const member = use("member");
    const maker = context.imports.runtime(kind === "primitive" && other ? "primitivePairPath" : `${kind}Path`);
    const pattern = [...fields].map((field) => `${field}: ${field}${index + 1}`).join(", ");
    return { kind, declaration: `{ ${pattern} } = ${maker}(${["paths", ...args].join(", ")})`, covers, wins, member };
  });
  return { tests, mayRead };
}

function inTestOrder(
  access: Access,
  key: string,
  definers: readonly Part[],
  reader: RefinementReader,
): { kind: Kind; part: Part }[] {
  const byTarget = new Map<string, { kind: Kind; part: Part }[]>();
  for (const part of definers) {
    const target = reader.targetOf(part);
    const kind = kindOf(part, target);
    const isCalledGetter = access === "call" && !part.keys.has(`call ${key}`);
    // A string has `length` and its indexes as properties of its own, which hide an accessor.
    const isHidden = typeOf(target) === "string" && (key === "length" || String(+key) === key);
    if (!kind || isCalledGetter || isHidden) continue;

    // Of the parts for one target the strongest comes first, and only a pair leaves any receiver to the next.
    const identity = `${kind} ${target.kind === "global" ? target.name : part.targets[0]!.text}`;
    byTarget.set(identity, [{ kind, part }, ...(part.form === "pair" ? (byTarget.get(identity) ?? []) : [])]);
  }
  // A test for a primitive is slow to refuse an object, which might be its box. So the pairs for classes overtake it.
  const otherOf = ({ part }: { part: Part }): Value | undefined =>
    part.form === "pair" ? reader.targetOf(part, 1) : undefined;
  const classesFirst = (tests: { kind: Kind; part: Part }[]): typeof tests => {
    const end = tests.findIndex(
      (each) => !otherOf(each) || (otherOf(each)!.kind !== "class" && !isPrimitiveClass(otherOf(each)!)),
    );
    const pairs = end < 0 ? tests : tests.slice(0, end);
    const isForClass = (each: { part: Part }): boolean => otherOf(each)!.kind === "class";
    return [...pairs.filter(isForClass), ...pairs.filter((each) => !isForClass(each)), ...tests.slice(pairs.length)];
  };
  return [...byTarget.values()].flatMap(classesFirst).sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}

/** `undefined` for the rare targets that are left to the lookup. */
function kindOf({ form }: Part, target: Value): Kind | undefined {
  const isLate = target.kind === "guard" || (target.kind === "global" && target.name === "Object");
  if (form === "static") return "static";
  if (target.kind === "null") return undefined;
  if (form === "right") return isLate || isPrimitiveClass(target) ? undefined : "right";
  // A target that cannot be known is likeliest to be a class.
  return isPrimitiveClass(target) ? "primitive" : isLate ? "guard" : "class";
}

const typeOf = (target: Value): string =>
  target.kind === "global" && isPrimitiveClass(target) ? target.name.toLowerCase() : "object";

const BUILT_INS = new Map(
  [Array, Date, Error, Function, Map, Promise, RegExp, Set].map((each) => [each.name, each.prototype as object]),
);

/** Classes that extend each other in a cycle are an error only when they run. */
const DEEPEST_HIERARCHY = 16;

/** Whether the class's text shows that it has no member of this name. The runtime checks that again. */
function surelyLacks(target: Value, name: string, evaluator: Evaluator, depth = 0): boolean {
  if (target.kind === "global") return BUILT_INS.has(target.name) && !(name in BUILT_INS.get(target.name)!);
  if (target.kind !== "class" || name in {} || depth === DEEPEST_HIERARCHY) return false;
  const { body, superClass } = target.path.node as t.Class;
  if (body.body.some((member) => "key" in member && propertyName(member as t.ClassProperty) === name)) return false;
  const base = superClass && evaluator.attempt(() => evaluator.valueOf(target.path.to(superClass)));
  return !base || surelyLacks(base, name, evaluator, depth + 1);
}
