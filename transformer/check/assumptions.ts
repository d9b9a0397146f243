// Answers that the text alone makes likely. Each is verified, so a wrong one costs a pass and a right one saves one.
import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import { isNamed, type Member, memberName, type Path } from "../parse/tree.js";
import type { Plan } from "./plan.js";
import { type Answer, isBundled, NATIVE, type Query } from "./queries.js";

const BUILT_INS = [String, Number, Array, Map, Set, Promise, Function];
const REFINED: Answer = { ...NATIVE, arms: [{ candidates: [0], source: "written" }], hasNative: false };
/** How many operands and initialisers to look back through. */
const FURTHEST_LOOK = 8;
const PRIMITIVE = Symbol();

/** If only one part defines a name, and no built-in class has it, that part nearly always answers. */
export function assumeMember(receiver: Path, query: Query, mayStop: boolean, plan: Plan): void {
  if (query.after) return;
  if (!BUILT_INS.some(({ prototype }) => query.name in prototype)) {
    if (query.candidates.length === 1) plan.answers.set(query, mayStop ? { ...REFINED, mayStop } : REFINED);
  } else if (!(query.name in Array.prototype) && isNativeUnlessArray(receiver, query)) plan.answers.set(query, NATIVE);
}

/** The library's index is typed as the native one, but for a range. */
export function assumeIndex({ node }: Path<Member>, query: Query, plan: Plan): void {
  if (query.candidates.every(isBundled) && node.property.type !== "ObjectExpression") plan.answers.set(query, NATIVE);
}

/** Most operators in a file that refines some for its classes still work on numbers and strings. */
export function assumeOperator(operand: Path, query: Query, plan: Plan): void {
  const parts = query.candidates.map(({ alias }) => alias.part);
  if (isNativeUnlessArray(operand, query)) return void plan.answers.set(query, NATIVE);
  if (!parts.every(({ target }) => target.kind === "class" || target.kind === "unknown")) return;
  const seen = apparentType(operand, FURTHEST_LOOK);
  if (seen === PRIMITIVE) plan.answers.set(query, NATIVE);
  else if (seen && parts.length === 1 && isNamed(parts[0]!.call.node.arguments[0]!, seen))
    plan.answers.set(query, REFINED);
}

/** The library gives arrays `+`, `*` and `delete`, which a file still uses mostly on numbers and maps. */
function isNativeUnlessArray(receiver: Path, { candidates }: Query): boolean {
  const isForArrays = candidates.every(({ alias }) => alias.part.libraryTarget === "array");
  return isForArrays && !/^(Readonly)?Array$/.test(String(apparentType(receiver, FURTHEST_LOOK)));
}

/** The name of the class that an expression seems to be of. An operation seems to be of its left operand's. */
function apparentType(wrapped: Path, steps: number): string | typeof PRIMITIVE | undefined {
  const path = wrapped.inner();
  const { node } = path;
  const of = (child: t.Node): ReturnType<typeof apparentType> => apparentType(path.to(child), steps - 1);
  if (steps === 0) return undefined;
  if (isPrimitiveLiteral(node)) return PRIMITIVE;

  switch (node.type) {
    case "ArrayExpression":
      return "Array";
    case "NewExpression":
      return node.callee.type === "Identifier" ? node.callee.name : undefined;
    case "UnaryExpression":
      return of(node.argument);
    case "BinaryExpression":
    case "AssignmentExpression":
      return of(node.left) ?? (/^[-+]/.test(node.operator) && isPrimitiveLiteral(node.right) ? PRIMITIVE : undefined);
    case "MemberExpression":
      return memberName(node) === "length" ? PRIMITIVE : undefined;
    case "Identifier": {
      const id = findBinding(path, node.name)?.id;
      const annotation = (id?.node.typeAnnotation as t.TSTypeAnnotation | undefined)?.typeAnnotation;
      if (annotation?.type === "TSTypeReference") return (annotation.typeName as t.Identifier).name;
      if (annotation && /^TS(ArrayType|TupleType|TypeOperator)$/.test(annotation.type)) return "Array";
      if (annotation) return /^TS(Number|String|BigInt)Keyword$/.test(annotation.type) ? PRIMITIVE : undefined;
      const declarator = id?.parent;
      const init = declarator?.is("VariableDeclarator") && declarator.node.init;
      return init ? apparentType(declarator!.to(init), steps - 1) : undefined;
    }
    default:
      return undefined;
  }
}

function isPrimitiveLiteral({ type }: { type: string }): boolean {
  return /^(Numeric|String|BigInt|Template)Literal$/.test(type);
}
