import { linkWithClasses } from "../format1/class-site.js";
import type { Method, Operands, Part } from "../define/format.js";
import type { Candidate } from "./lookup.js";
import { activeParts } from "./operands.js";
import { candidate, type Site } from "../format1/site.js";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the native operators take any value
type NativeOperator = (left: any, right: any, value?: any) => unknown;

/** What each operator key does where nothing refines it, for `send` and `super`. */
export const NATIVE_OPERATORS: ReadonlyMap<unknown, NativeOperator> = /* @__PURE__ */ new Map<string, NativeOperator>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["%", (a, b) => a % b],
  ["**", (a, b) => a ** b],
  ["<<", (a, b) => a << b],
  [">>", (a, b) => a >> b],
  [">>>", (a, b) => a >>> b],
  ["&", (a, b) => a & b],
  ["|", (a, b) => a | b],
  ["^", (a, b) => a ^ b],
  ["==", (a, b) => a == b],
  ["!=", (a, b) => a != b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
  ["<=>", (a, b) => (a < b ? -1 : a > b ? 1 : a <= b ? 0 : undefined)],
  ["-@", (a) => -a],
  ["+@", (a) => +a],
  ["~", (a) => ~a],
  ["[]", (a, key) => a[key]],
  ["[]=", (a, key, value) => (a[key] = value)],
]);

/** No property hides an operator, since no property could take its place. */
export function operator(key: string, operands: Operands): Site {
  return linkWithClasses(operatorCandidates(activeParts(operands), key));
}

export function operatorCandidates(parts: readonly Part[], key: string): Candidate[] {
  return parts.flatMap((part) => candidate(part, part.members[key]?.value ?? derive(part, key)));
}

export function asOrder(order: unknown): number {
  if (typeof order === "number" && !Number.isNaN(order)) return order;
  throw new TypeError(`The values have no order: <=> gave ${typeof order === "number" ? order : typeof order}.`);
}

/** `!=` follows `==`, and the four orderings follow `<=>`. */
function derive({ members }: Part, key: string): Method | undefined {
  const equals = members["=="]?.value;
  if (equals && key === "!=") {
    return function (other) {
      return !equals.call(this, other);
    };
  }

  const compare = members["<=>"]?.value;
  if (!compare || !/^[<>]=?$/.test(key)) return undefined;
  const [ifLess, ifEqual] = [key.startsWith("<"), key.endsWith("=")];
  return function (other) {
    const order = asOrder(compare.call(this, other));
    return order === 0 ? ifEqual : order < 0 === ifLess;
  };
}
