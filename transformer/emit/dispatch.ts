// The bodies of the generated helpers. Each is written into the file that uses it, so that it has inline caches of
// its own. A guess about the targets picks which tests stand in line, and the linked site decides what they mean.
import { INLINE_CLASSES, type MemberKey } from "../../runtime/define/format.js";
import { accessor, quote } from "../text/tokens.js";
import type { Part } from "../resolve/refinements.js";
import { type Chain, keysOf, nameOf } from "../scope/active-refinements.js";

/** The rest of a longer chain is left to the full lookup. */
const INSPECTED_ACTIVATIONS = 8;
const PRIMITIVES = ["String", "Number", "BigInt", "Boolean", "Symbol"];

/** The tests that a chain's targets call for. */
export interface Guesses {
  /** As `typeof` names them. */
  readonly primitives: string[];
  readonly classes: number;
  /** Whether a getter could answer a call. */
  readonly hasGetter: boolean;
}

/** An operator or an accessor. */
export interface Dispatch {
  /** The property that can hide the member. An operator has none. */
  readonly property?: string;
  /** The helper's result, given an expression for the refined function. The receiver is `x`. */
  readonly refined: (member: string) => string;
  /** The helper's result where nothing is refined. */
  readonly native: string;
}

export function guessesFor(chain: Chain): Guesses {
  const parts = partsOf(chain);
  const targets = parts.filter(({ isStatic }) => !isStatic).map(({ target }) => target);
  const isTarget = (name: string): boolean =>
    targets.some((target) => target.kind === "global" && target.name === name);
  return {
    primitives: PRIMITIVES.filter(isTarget).map((name) => name.toLowerCase()),
    classes: Math.min(INLINE_CLASSES, targets.filter(mayBeClass).length),
    hasGetter:
      chain.length > INSPECTED_ACTIVATIONS ||
      parts.some(({ keys }) => keys.has(`get ${nameOf(chain.subject as MemberKey)}`)),
  };
}

/** The statements of a method's helper, once `site` is declared. */
export function callBody({ primitives, classes }: Guesses, name: string, parameters: string[]): string[] {
  const args = ["x", ...parameters].join(", ");
  const refined = (member: string): string => `site.invoke(${member}, ${args})`;
  return [
    ...primitiveTests(primitives, refined),
    "let found = false;",
    // Within this branch V8 knows the receiver's shape from the read, and settles the tests as it compiles.
    "if (site.reads) {",
    `  found = x${accessor(name)};`,
    ...classTests(classes, (n) => `found === site.native${n} && site.test${n}(x)`, refined).map((line) => `  ${line}`),
    `  if (typeof found === "function" && !site.mayApply(x)) return site.invoke(found, ${args});`,
    "}",
    `return site.dispatch(${["x", "found", ...parameters].join(", ")});`,
  ];
}

/** The statements of any other helper, once `site` is declared. */
export function dispatchBody({ primitives, classes }: Guesses, { property, refined, native }: Dispatch): string[] {
  const isUnhidden =
    property === undefined ? "" : `typeof x === "object" && x !== null && !(${quote(property)} in x) && `;
  const condition = (n: number): string => `${isUnhidden}x instanceof site.Class${n}`;
  return [
    ...primitiveTests(primitives, refined),
    ...classTests(classes, condition, refined),
    "const member = site.find(x);",
    `return member === void 0 ? ${native} : ${refined("member")};`,
  ];
}

function primitiveTests(types: string[], refined: Dispatch["refined"]): string[] {
  return types.map(
    (type) => `if (typeof x === "${type}" && site.${type} !== void 0) return ${refined(`site.${type}`)};`,
  );
}

function classTests(count: number, condition: (index: number) => string, refined: Dispatch["refined"]): string[] {
  return Array.from({ length: count }, (_, n) => `if (${condition(n)}) return ${refined(`site.member${n}`)};`);
}

function partsOf(chain: Chain): Part[] {
  const keys = chain.subject === "*" ? [] : keysOf(chain.subject);
  const parts = new Set<Part>();
  for (
    let link: Chain | undefined = chain;
    link && chain.length - link.length < INSPECTED_ACTIVATIONS;
    link = link.previous
  ) {
    for (const part of link.activation.refinement.parts) {
      if (keys.some((key) => part.keys.has(key))) parts.add(part);
    }
  }
  return [...parts];
}

function mayBeClass(target: Part["target"]): boolean {
  if (target.kind === "global") return target.name !== "Object" && !PRIMITIVES.includes(target.name);
  return target.kind !== "guard" && target.kind !== "null";
}
