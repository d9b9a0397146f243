import type * as t from "@babel/types";
import type { Source } from "./errors.js";
import type { Range } from "../text/positions.js";

/** `using A, B;`, as a statement or as a member of a class. */
export interface UsingStatement extends Range {
  readonly type: "UsingStatement";
  readonly expressions: t.Expression[];
}

export type Node = t.Node | UsingStatement;
export type Member = t.MemberExpression | t.OptionalMemberExpression;
export type Call = t.CallExpression | t.OptionalCallExpression;

export interface ParsedFile extends Source {
  readonly program: t.Program;
  readonly comments: readonly Range[];
  /** Where each `UsingStatement` begins, in order. */
  readonly usingStarts: readonly number[];
  readonly isTypeScript: boolean;
  /** Whether the file belongs to this package's own runtime or library. */
  readonly isBundled?: boolean;
  /** A cache of each scope's names. It is kept here because a global `WeakMap` keeps trees alive through minor collections. */
  readonly scopes: Map<Node, Map<string, Binding>>;
}

/** A declared name. */
export interface Binding {
  readonly name: string;
  readonly kind: "const" | "let" | "var" | "parameter" | "function" | "class" | "import" | "namespace" | "enum";
  /** The name where it is declared. Its parents lead through any pattern to the declaration. */
  readonly id: Path<t.Identifier>;
  readonly scope: Path;
}

/** A node with its ancestors. Two paths may lead to one node, so compare `node`s. */
export class Path<N extends Node = Node> implements Range {
  constructor(
    readonly node: N,
    readonly parent: Path | undefined,
    readonly file: ParsedFile,
  ) {}

  static root(file: ParsedFile): Path<t.Program> {
    return new Path(file.program, undefined, file);
  }

  get start(): number {
    return this.node.start!;
  }

  get end(): number {
    return this.node.end!;
  }

  get text(): string {
    return this.file.text.slice(this.start, this.end);
  }

  to<Child extends Node>(child: Child): Path<Child> {
    return new Path(child, this, this.file);
  }

  is<Type extends Node["type"]>(...types: Type[]): this is Path<Extract<Node, { type: Type }>> {
    return types.includes(this.node.type as Type);
  }

  /** The expression inside any parentheses and type assertions. */
  inner(): Path {
    return isWrapper(this.node) ? this.to(this.node.expression).inner() : this;
  }

  /** This expression with the parentheses and type assertions around it. */
  outer(): Path {
    return this.parent && isWrapper(this.parent.node) ? this.parent.outer() : this;
  }

  /** The nearest path that passes the test, from this one outwards. */
  closest(test: (path: Path) => boolean): Path | undefined {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- a loop, because trees can be deeper than the stack
    let path: Path | undefined = this;
    while (path && !test(path)) path = path.parent;
    return path;
  }

  /** Does what `walk` does, and gives `visit` each node's path. */
  walk(visit: (path: Path) => boolean | void): void {
    depthFirst<Path>(this, visit, (path, add) => forEachChild(path.node, (child) => add(path.to(child))));
  }
}

/** Every parsed node has offsets, though Babel's types leave them optional. */
export function rangeOf(node: Node): Range {
  return node as Range;
}

type Wrapper =
  | t.ParenthesizedExpression
  | t.TSAsExpression
  | t.TSSatisfiesExpression
  | t.TSTypeAssertion
  | t.TSNonNullExpression
  | t.TSInstantiationExpression
  | t.TypeCastExpression;

/** Syntax that changes neither an expression's value nor the `this` of a call on it. */
export function isWrapper(node: Node): node is Wrapper {
  switch (node.type) {
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSTypeAssertion":
    case "TSNonNullExpression":
    case "TSInstantiationExpression":
    case "TypeCastExpression":
      return true;
    default:
      return false;
  }
}

export function unwrap(node: Node): Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

export function isMember(node: Node): node is Member {
  return node.type === "MemberExpression" || node.type === "OptionalMemberExpression";
}

export function isCall(node: Node): node is Call {
  return node.type === "CallExpression" || node.type === "OptionalCallExpression";
}

export function isFunction(node: Node): node is t.Function {
  switch (node.type) {
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      return true;
    default:
      return false;
  }
}

export function isLoop(node: Node): node is t.Loop {
  return /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type);
}

/** Whether another statement can stand beside this one. */
export function isInList({ parent }: Path): boolean {
  return parent?.is("Program", "BlockStatement", "StaticBlock", "TSModuleBlock", "SwitchCase") ?? false;
}

/** The text of a string literal, or of a template without substitutions. */
export function stringOf(wrapped: Node | undefined): string | undefined {
  const node = wrapped && unwrap(wrapped);
  if (node?.type === "StringLiteral") return node.value;
  if (node?.type === "TemplateLiteral" && node.quasis.length === 1) return node.quasis[0]!.value.cooked ?? undefined;
  return undefined;
}

/** The `m` of `x.m` and `x["m"]`. */
export function memberName({ computed, property }: Member): string | undefined {
  if (computed) return stringOf(property);
  return property.type === "Identifier" ? property.name : undefined;
}

/** Whether the node is a name or a dotted path. */
export function isDotted(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  return isMember(node) ? memberName(node) !== undefined && isDotted(node.object) : node.type === "Identifier";
}

/** The `m` of `{ m: … }`, `{ "m": … }` and `{ ["m"]: … }`. */
export function propertyName({ computed, key }: t.ObjectMember | t.ClassProperty | t.ClassMethod): string | undefined {
  if (key.type === "NumericLiteral") return String(key.value);
  return !computed && key.type === "Identifier" ? key.name : stringOf(key);
}

/** The name in an import or export specifier, which may be a string. */
export function specifierName(node: t.Identifier | t.StringLiteral): string {
  return node.type === "Identifier" ? node.name : node.value;
}

export function isNamed(node: Node, name: string): boolean {
  return node.type === "Identifier" && node.name === name;
}

/** Calls `visit` with `root` and each node below it, parents first. Where it returns `false`, the node's children are skipped. */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
  depthFirst(root, visit, forEachChild);
}

/** This is a loop and not a recursion, because trees can be deeper than the stack. */
function depthFirst<Item>(
  root: Item,
  visit: (item: Item) => boolean | void,
  addChildren: (item: Item, add: (child: Item) => void) => void,
): void {
  const pending = [root];
  const children: Item[] = [];
  const add = (child: Item): void => void children.push(child);
  for (let item = pending.pop(); item; item = pending.pop()) {
    if (visit(item) === false) continue;
    addChildren(item, add);
    while (children.length > 0) pending.push(children.pop()!);
  }
}

/** Calls `visit` with each node directly below `node`, leaving out type annotations, which hold no running code. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  // The commonest nodes have cases of their own, since going through a node's keys takes most of the time of a walk.
  switch (node.type) {
    case "Identifier":
      return node.decorators?.forEach((child) => visit(child));
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
    case "NullLiteral":
    case "ThisExpression":
      return;
    case "ExpressionStatement":
    case "ParenthesizedExpression":
      return visit(node.expression);
    case "MemberExpression":
      visit(node.object);
      return visit(node.property);
    case "BinaryExpression":
    case "LogicalExpression":
      visit(node.left);
      return visit(node.right);
    case "CallExpression":
    case "NewExpression":
      visit(node.callee);
      return node.arguments.forEach((child) => visit(child));
    case "Program":
    case "BlockStatement":
      return node.body.forEach((child) => visit(child));
    case "VariableDeclaration":
      return node.declarations.forEach((child) => visit(child));
  }

  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (typeof value !== "object" || value === null || NOT_CODE.has(key)) continue;
    if (!Array.isArray(value)) visit(value as Node);
    else for (const child of value) if (child) visit(child);
  }
}

const NOT_CODE = new Set([
  ...["loc", "extra", "range", "comments", "errors", "quasis", "directives", "interpreter"],
  ...["typeAnnotation", "returnType", "typeParameters", "typeArguments", "superTypeParameters", "superTypeArguments"],
  ...["implements", "predicate", "variance"],
]);
