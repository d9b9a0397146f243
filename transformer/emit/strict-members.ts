// A sloppy function boxes a primitive `this`, and replaces a nullish one, so members that may get one are made strict.
// That goes for a module's too: esbuild and Bun drop its strict mode when they bundle it into a script.
import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import { isFunction, type Node, type Path, walk } from "../parse/tree.js";
import type { Part } from "../resolve/refinements.js";
import { isPrimitiveClass } from "../resolve/values.js";
import { type Code, support } from "../text/code.js";
import { PURE } from "../text/tokens.js";
import type { Context } from "./context.js";
import { firstStatementOf } from "./helper-placement.js";

export const RECEIVER = /\b(?:this|super)\b/;

export function keepThisAsGiven(part: Part, context: Context): void {
  const { members, call } = part;
  if (!mayGetPrimitive(part)) return;
  for (const source of members!.sources) {
    if (source.file !== call.file) continue;
    const path = source.is("Identifier") ? functionNamed(source, context) : source;
    const isSafe =
      !path || context.madeStrict.has(path.node) || (context.format !== "module" && context.isStrict(path));
    if (isSafe) continue;
    context.madeStrict.add(path.node);
    if (path.is("ObjectExpression")) makeObjectStrict(path, members!.using, context);
    else if (RECEIVER.test(path.text) && allowsDirective(path)) addDirective(path, context);
  }
}

export function mayGetPrimitive({ target, form }: Part): boolean {
  if (form === "static" || form === "functions" || target.kind === "class") return false;
  if (target.kind === "guard") return !target.isPlainObject;
  return target.kind !== "global" || target.name === "Object" || isPrimitiveClass(target);
}

function functionNamed(name: Path<t.Identifier>, { analysis }: Context): Path | undefined {
  if (findBinding(name, name.node.name)?.kind === "import") return undefined;
  const value = analysis.reader.evaluator.valueOf(name);
  return value.kind === "function" && value.path.file === name.file ? value.path : undefined;
}

/** A directive in each member that uses its receiver, or else a strict function around them all. */
function makeObjectStrict(object: Path<t.ObjectExpression>, using: Path | undefined, context: Context): void {
  const users = object.node.properties
    .map((node) => (node.type === "ObjectProperty" ? object.to(node).to(node.value) : object.to(node)))
    .filter((member) => member.node !== using?.node && RECEIVER.test(member.text))
    .map((member) => member.inner());

  if (users.every(allowsDirective) || suspends(object.node)) {
    for (const member of users.filter(allowsDirective)) addDirective(member, context);
    return;
  }
  context.strictLiterals.add(object.node);
  context.rewrites.add(object, "argument", () => inStrictFunction(context.rewrites.print(object)));
}

export function inStrictFunction(expression: Code): Code {
  return [support(`${PURE}(() => { "use strict"; return `), expression, support("; })()")];
}

/** The language forbids the directive in a function with defaults, patterns or a rest parameter. */
function allowsDirective(path: Path): path is Path<t.FunctionExpression> {
  const { node } = path;
  return (
    isFunction(node) &&
    node.type !== "ArrowFunctionExpression" &&
    node.params.every(({ type }) => type === "Identifier")
  );
}

function addDirective(member: Path<t.FunctionExpression>, { rewrites }: Context): void {
  const { body } = member.node;
  if (body.body.length > 0) rewrites.insert(firstStatementOf(member.to(body)), "directive", '"use strict"; ');
}

/** Whether the node holds an `await` or a `yield` that a function put around the node would take for its own. */
function suspends(root: Node): boolean {
  let found = false;
  walk(
    root,
    (node) => !(found ||= node.type === "AwaitExpression" || node.type === "YieldExpression") && !isFunction(node),
  );
  return found;
}
