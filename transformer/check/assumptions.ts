// Assumes the answers that the text alone makes likely. The type checker verifies each of them, so a wrong assumption
// costs one more pass, and a right one saves a pass.
import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import { isNamed, type Member, memberName, type ParsedFile, type Path } from "../parse/tree.js";
import { yields } from "../resolve/refinements.js";
import type { Plan } from "./plan.js";
import { type Answer, isBundled, NATIVE, type Query } from "./queries.js";
import { hasBuiltInMethod } from "./type-facts.js";

const BUILT_INS = [String, Number, Array, Map, Set, Promise, Function];
const refinedBy = (takesReceiver: boolean): Answer => ({
  ...NATIVE,
  arms: [{ candidates: [0], source: "written", takesReceiver: takesReceiver || undefined }],
  hasNative: false,
});
/** This limits how many operands and initialisers are followed to find the apparent type of an expression. */
const FURTHEST_LOOK = 8;
const PRIMITIVE = Symbol();

/** Whether one of the common built-in classes has a member of this name. */
export function isBuiltInName(name: string): boolean {
  return [...BUILT_INS, Date].some(({ prototype }) => name in prototype);
}

/** If only one part defines a name, and no built-in class has it, that part nearly always answers. */
export function assumeMember(receiver: Path, query: Query, mayStop: boolean, plan: Plan): void {
  if (query.after) return;
  const parts = query.candidates.map(({ alias }) => alias.part);
  if (parts.every((part) => yields(part, query.name)) && isBuiltInName(query.name)) {
    if (parts.every(({ target }) => target.kind === "global" && hasBuiltInMethod(target.name, query.name))) {
      plan.answers.set(query, NATIVE);
    }
  } else if (!BUILT_INS.some(({ prototype }) => query.name in prototype)) {
    const takesReceiver = query.candidates[0]!.alias.part.form === "functions";
    const answer = refinedBy(takesReceiver);
    if (query.candidates.length === 1) plan.answers.set(query, mayStop ? { ...answer, mayStop } : answer);
  } else if (!(query.name in Array.prototype) && isNativeUnlessArray(receiver, query)) plan.answers.set(query, NATIVE);
}

/** The library's `[]` is typed as the native index unless the key is a range, so the native answer is assumed. */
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
  else if (seen && parts.length === 1 && isNamed(parts[0]!.targets[0]!.node, seen))
    plan.answers.set(query, refinedBy(parts[0]!.form === "functions"));
}

/** The library gives arrays `+`, `*` and `delete`, which a file still uses mostly on numbers and maps. */
function isNativeUnlessArray(receiver: Path, { candidates }: Query): boolean {
  const isForArrays = candidates.every(({ alias }) => alias.part.libraryTarget === "array");
  return isForArrays && !/^(Readonly)?Array$/.test(String(apparentType(receiver, FURTHEST_LOOK)));
}

/**
 * Guesses the name of an expression's class from its text. An operation is taken to have the class of its left operand,
 * and a sum or a difference that of either.
 */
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
      return of(node.left) ?? (/^[-+]/.test(node.operator) ? of(node.right) : undefined);
    case "MemberExpression":
      return memberName(node) === "length" ? PRIMITIVE : annotationsIn(path.file).get(memberName(node));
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

const ANNOTATION = /\b(\w+): (?:number|string|bigint|([A-Z]\w*))\s*[;,)}=\n]/g;
let annotated: { text: string; types: Map<string | undefined, string | typeof PRIMITIVE> } | undefined;

/** Guesses the type of each property from a place where the file seems to annotate that name. */
function annotationsIn({ text }: ParsedFile): NonNullable<typeof annotated>["types"] {
  if (annotated?.text !== text) {
    const types = Array.from(text.matchAll(ANNOTATION), ([, name, type]) => [name, type ?? PRIMITIVE] as const);
    annotated = { text, types: new Map(types) };
  }
  return annotated.types;
}

function isPrimitiveLiteral({ type }: { type: string }): boolean {
  return /^(Numeric|String|BigInt|Template)Literal$/.test(type);
}
