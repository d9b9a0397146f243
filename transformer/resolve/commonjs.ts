// CommonJS as people write it, and as tsc, Babel, esbuild, Rollup and SWC print it. Helpers are known by their shape
// where possible, because a minifier renames them.
import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import {
  isFunction,
  isMember,
  isNamed,
  memberName,
  type Node,
  Path,
  propertyName,
  stringOf,
  unwrap,
} from "../parse/tree.js";
import type { Exports, Imported } from "./export-table.js";

export function addCommonJsExports(program: Path<t.Program>, exports: Exports): void {
  for (const path of topLevelExpressions(program)) {
    if (path.is("AssignmentExpression")) addAssignment(path, exports);
    else if (path.is("CallExpression")) addCall(path, exports);
  }
  exports.isCommonJs = exports.whole !== undefined || exports.named.size + exports.stars.length > 0;
}

/** The specifier of `require("…")`, which may be inside an interop helper or behind a variable. */
export function requiredBy(wrapped: Path, followsNames = false): Imported | undefined {
  const path = wrapped.inner();
  if (followsNames && path.is("Identifier")) {
    const declarator = findBinding(path, path.node.name)?.id.parent;
    const init = declarator?.is("VariableDeclarator") ? declarator.node.init : undefined;
    return init ? requiredBy(declarator!.to(init)) : undefined;
  }

  const [argument] = path.is("CallExpression") ? path.node.arguments : [];
  if (!argument) return undefined;
  const name = calleeName(path.node as t.CallExpression);
  const specifier = stringOf(argument);
  if (/^(__)?require$/.test(name) && specifier !== undefined) return { specifier, kind: "require" };
  if (/^_*(interop|import(Star|Default)|toESM)/.test(name)) return requiredBy(path.to(argument), true);
  // A minifier gives the same interop helpers names of one or two letters.
  return /^[\w$]{1,2}$/.test(name) && !path.file.isTypeScript ? requiredBy(path.to(argument)) : undefined;
}

/**
 * What a compiler has put into the variable `name` after declaring it: a module namespace inside a bundle, or a
 * TypeScript namespace.
 */
export function entriesAddedTo(name: string, program: Path<t.Program>): Map<string, Path> | undefined {
  let index = addedEntries.get(program.node);
  if (!index) addedEntries.set(program.node, (index = indexAddedEntries(program)));
  return index.get(name);
}

/** The exports that `{ a: () => a }` or `{ get a() { return a; } }` describes. */
export function getterTable(path: Path): Map<string, Path> | undefined {
  if (!path.is("ObjectExpression")) return undefined;
  const table = new Map<string, Path>();
  for (const property of path.node.properties) {
    const name = property.type === "SpreadElement" ? undefined : propertyName(property);
    const value = returnedBy(path.to(property));
    if (name === undefined || !value || (property as t.ObjectMethod).kind === "method") return undefined;
    table.set(name, value);
  }
  return table;
}

export function calleeName({ callee }: { callee: Node }): string {
  const inner = unwrap(callee);
  const last = inner.type === "SequenceExpression" ? inner.expressions.at(-1)! : inner;
  return (isMember(last) ? memberName(last) : last.type === "Identifier" ? last.name : undefined) ?? "";
}

export function isExportsObject(node: Node | undefined): boolean {
  return node !== undefined && (isNamed(node, "exports") || isModuleExports(node));
}

function isModuleExports(node: Node): boolean {
  return isMember(node) && isNamed(node.object, "module") && memberName(node) === "exports";
}

function addAssignment(path: Path<t.AssignmentExpression>, exports: Exports): void {
  const { left, right } = path.node;
  if (isModuleExports(left)) {
    // esbuild: `module.exports = __toCommonJS(namespace)`
    const [argument] = right.type === "CallExpression" && right.arguments.length === 1 ? right.arguments : [];
    const table = argument?.type === "Identifier" ? entriesAddedTo(argument.name, Path.root(path.file)) : undefined;
    if (table) for (const [name, value] of table) exports.named.set(name, value);
    else exports.whole = path.to(right);
  } else if (isMember(left) && isExportsObject(left.object)) {
    const name = memberName(left);
    if (name !== undefined && !isPlaceholder(right)) exports.named.set(name, path.to(right));
  }
}

/** `exports.a = exports.b = void 0` only announces the names. */
function isPlaceholder(node: Node): boolean {
  while (node.type === "AssignmentExpression") node = node.right;
  return node.type === "UnaryExpression" && node.operator === "void";
}

function addCall(path: Path<t.CallExpression>, exports: Exports): void {
  const { callee, arguments: args } = path.node;
  const [first, second, third] = args.map((argument) => path.to(argument));
  const name = calleeName(path.node);

  // A TypeScript namespace: `(function (Text) { … })(Text || (exports.Text = Text = {}))`
  const made =
    first?.is("LogicalExpression") && namespaceFilledBy(path) ? first.to(first.node.right).inner() : undefined;
  if (made?.is("AssignmentExpression") && isMember(made.node.left) && isExportsObject(made.node.left.object)) {
    exports.named.set(memberName(made.node.left) ?? "", namespaceOf(path));
  }

  // Babel and Rollup: `Object.keys(other).forEach(…)`
  const keys = name === "forEach" && isMember(callee) ? callee.object : undefined;
  const copied = keys?.type === "CallExpression" && calleeName(keys) === "keys" ? keys.arguments : undefined;
  if (!copied && !args.some(isExportsObject)) return;

  for (const source of copied ?? args) {
    const star = requiredBy(path.to(source), true);
    if (star) exports.stars.push(star);
  }
  if (!second || !isExportsObject(first?.node)) return;

  const key = stringOf(second.node);
  if (name === "defineProperty" && key !== undefined && key !== "__esModule" && third) {
    const descriptor = properties(third);
    const value = descriptor.get("value") ?? (descriptor.has("get") ? returnedBy(descriptor.get("get")!) : undefined);
    if (value) exports.named.set(key, value);
  } else {
    for (const [each, value] of (name === "assign" ? properties(second) : getterTable(second)) ?? []) {
      exports.named.set(each, value);
    }
  }
}

const addedEntries = new WeakMap<Node, Map<string, Map<string, Path>>>();

function indexAddedEntries(program: Path<t.Program>): Map<string, Map<string, Path>> {
  const index = new Map<string, Map<string, Path>>();
  for (const path of topLevelExpressions(program)) {
    if (!path.is("CallExpression")) continue;
    const [first, second] = path.node.arguments;

    // `__export(namespace, { a: () => a })`
    const table = second && getterTable(path.to(second));
    if (first?.type === "Identifier" && table) index.set(first.name, table);
    const name = first?.type === "LogicalExpression" && first.left.type === "Identifier" ? first.left.name : undefined;
    const entries = namespaceFilledBy(path);
    if (name !== undefined && entries) index.set(name, new Map([...(index.get(name) ?? []), ...entries]));
  }
  return index;
}

/** The members of a compiled TypeScript namespace: `(function (Text) { Text.a = … })(Text || (Text = {}))`. */
export function namespaceFilledBy(call: Path<t.CallExpression>): Map<string, Path> | undefined {
  const owner = call.to(call.node.callee).inner();
  if (!isFunction(owner.node) || !namespaceArgument(call)) return undefined;
  const { params, body } = owner.node;
  if (params[0]?.type !== "Identifier") return undefined;

  const entries = new Map<string, Path>();
  for (const path of topLevelExpressions(owner.to(body))) {
    const left = path.is("AssignmentExpression") ? path.node.left : namespaceArgument(path)?.left;
    const name = left && isMember(left) && isNamed(left.object, params[0].name) ? memberName(left) : undefined;
    if (name !== undefined) entries.set(name, path);
  }
  return entries;
}

/** What the parameter stands for, if this is the function of a compiled namespace. */
export function namespacePassedTo(owner: Path): Path | undefined {
  const { node, parent: call } = owner.outer();
  return (
    (call?.is("CallExpression") && call.node.callee === node && namespaceFilledBy(call) && namespaceOf(call)) ||
    undefined
  );
}

/** A top-level namespace goes by its name, under which its blocks are merged. */
function namespaceOf(call: Path<t.CallExpression>): Path {
  const { left } = namespaceArgument(call)!;
  return left.type === "Identifier" ? call.to(left) : call;
}

/** The `Text || (Text = {})` of a compiled namespace. A nested one has `Inner = Text.Inner || (Text.Inner = {})`. */
function namespaceArgument(call: Path): t.LogicalExpression | undefined {
  const [first] = call.is("CallExpression") ? call.node.arguments : [];
  const argument = first?.type === "AssignmentExpression" ? first.right : first;
  return argument?.type === "LogicalExpression" ? argument : undefined;
}

/** The `a` and the value of each `name.a = value` at the top level. */
export function propertiesAssignedTo(name: string, program: Path<t.Program>): [string, Path][] {
  return topLevelExpressions(program).flatMap((path) => {
    const left = path.is("AssignmentExpression") && path.node.operator === "=" ? path.node.left : undefined;
    const key = left && isMember(left) && isNamed(left.object, name) ? memberName(left) : undefined;
    return key === undefined ? [] : [[key, path]];
  });
}

/** The expressions that a body always evaluates, with those inside sequences and chained assignments. */
function topLevelExpressions(body: Path): Path[] {
  const found: Path[] = [];
  const add = (wrapped: Path): void => {
    const path = wrapped.inner();
    found.push(path);
    if (path.is("SequenceExpression")) for (const each of path.node.expressions) add(path.to(each));
    else if (path.is("UnaryExpression")) add(path.to(path.node.argument));
    else if (path.is("AssignmentExpression") && !isPlaceholder(path.node)) add(path.to(path.node.right));
  };

  if (!body.is("Program", "BlockStatement")) add(body);
  for (const statement of body.is("Program", "BlockStatement") ? body.node.body : []) {
    const path = body.to(statement);
    if (statement.type === "ExpressionStatement") add(path.to(statement.expression));
    if (statement.type !== "VariableDeclaration") continue;
    for (const declarator of statement.declarations) if (declarator.init) add(path.to(declarator).to(declarator.init));
  }
  return found;
}

export function properties(path: Path): Map<string, Path> {
  const found = new Map<string, Path>();
  for (const property of path.is("ObjectExpression") ? path.node.properties : []) {
    const name = property.type === "SpreadElement" ? undefined : propertyName(property);
    const member = path.to(property);
    if (name !== undefined) found.set(name, property.type === "ObjectProperty" ? member.to(property.value) : member);
  }
  return found;
}

/** The one expression that a getter returns. */
function returnedBy(path: Path): Path | undefined {
  const owner = path.is("ObjectProperty") ? path.to(path.node.value) : path;
  if (!isFunction(owner.node) || owner.node.params.length > 0) return undefined;
  const body = owner.to(owner.node.body);
  if (!body.is("BlockStatement")) return body;
  const [only] = body.node.body;
  return only?.type === "ReturnStatement" && only.argument ? body.to(only).to(only.argument) : undefined;
}
