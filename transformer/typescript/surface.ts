// The part of a file that can decide the types of other files. An edit that leaves it as it was reaches no importer.
import type * as t from "@babel/types";
import { isFunction, type Node, type ParsedFile, rangeOf, walk } from "../parse/tree.js";
import { hash } from "./inputs.js";

const WORDS = /[\p{ID_Continue}$]+/gu;

/**
 * Hashes a file without the body of each function that declares its return type, and without the calls at its end.
 * TypeScript's builder compares declarations instead, which takes a checker and misses the types of private members.
 */
export function surfaceOf({ text, program, isTypeScript }: ParsedFile): string {
  // In JavaScript, an assignment or a comment in any function may declare something.
  if (!isTypeScript) return hash(text);
  const textOf = (node: Node): string => text.slice(rangeOf(node).start, rangeOf(node).end);
  const bodies: Node[] = [];
  const variables = new Set<string>();
  const statements = program.body.slice(0, program.body.findLastIndex((each) => !declaresNothing(each)) + 1);
  const visit = (node: Node): boolean => {
    if (node.type === "VariableDeclaration" && node.kind !== "const") {
      for (const { id } of node.declarations) for (const word of textOf(id).match(WORDS) ?? []) variables.add(word);
    }
    if (isFunction(node) && node.returnType) bodies.push(node.body);
    return !isFunction(node);
  };
  for (const statement of statements) walk(statement, visit);

  const kept: string[] = [];
  let from = 0;
  for (const body of bodies.sort((a, b) => rangeOf(a).start - rangeOf(b).start)) {
    const code = textOf(body);
    // An assignment in any function keeps a variable from being narrowed in the others.
    if (variables.size > 0 && code.match(WORDS)?.some((word) => variables.has(word))) continue;
    // Whether a method uses `this` decides when TypeScript 6 infers type arguments from it.
    kept.push(text.slice(from, rangeOf(body).start), String(/\bthis\b/.test(code)));
    from = rangeOf(body).end;
  }
  return hash([...kept, text.slice(from, statements.at(-1)?.end ?? 0)].join("\0"));
}

/** An assignment may add a property to a function, or keep a variable from being narrowed. */
function declaresNothing(statement: t.Statement): boolean {
  if (statement.type !== "ExpressionStatement") return false;
  let assigns = false;
  walk(statement, ({ type }) => !(assigns ||= /^(?:Assignment|Update)Expression$|^For(?:In|Of)Statement$/.test(type)));
  return !assigns;
}
