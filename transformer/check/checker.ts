// These interfaces hold all that the check view asks of TypeScript. The JavaScript API of 5.9 and 6 fits them, and so
// does the native API of 7. The bundle of `tsc` lacks some members, which `typescript/program/hook.cts` adds.
import type { Range } from "../text/positions.js";

export interface TypeSymbol {
  readonly name: string;
  readonly flags: number;
}

export interface Type {
  readonly id: number;
  readonly flags: number;
  /** Only an object type has these flags. */
  readonly objectFlags?: number;
  /** Only a literal type has a value. */
  readonly value?: unknown;
  /** TypeScript 5.9 and 6 give the symbol and the arguments of a type alias here, and 7 gives them by the methods. */
  readonly aliasSymbol?: unknown;
  readonly aliasTypeArguments?: unknown;
  getAliasSymbol?(): TypeSymbol | undefined;
  getAliasTypeArguments?(): readonly Type[];
  getSymbol(): TypeSymbol | undefined;
}

export interface Signature {
  readonly typeParameters?: readonly unknown[];
  /** TypeScript 5.9 and 6 give the symbol of `this` here, and 7 gives it by the method. */
  readonly thisParameter?: unknown;
  getThisParameter?(): TypeSymbol | undefined;
  getParameters(): readonly TypeSymbol[];
}

export interface SyntaxNode {
  readonly pos: number;
  readonly end: number;
  forEachChild(visit: (child: SyntaxNode) => unknown): unknown;
}

/** The fields by which a diagnostic's surroundings are read. Both APIs have them, on the nodes that they fit. */
export interface LinkedNode extends SyntaxNode {
  readonly parent?: LinkedNode;
  readonly expression?: LinkedNode;
  readonly name?: LinkedNode;
  readonly arguments?: readonly LinkedNode[];
  readonly argumentExpression?: LinkedNode;
  readonly tag?: LinkedNode;
  readonly elements?: readonly LinkedNode[];
  readonly left?: LinkedNode;
  readonly operatorToken?: LinkedNode;
  readonly right?: LinkedNode;
}

/** The methods that have one name and one meaning in both APIs. */
export interface Checker {
  getApparentType(type: Type): Type;
  getBaseConstraintOfType(type: Type): Type | undefined;
  getBaseTypes(type: Type): readonly Type[];
  getContextualType(node: SyntaxNode): Type | undefined;
  getDeclaredTypeOfSymbol(symbol: TypeSymbol): Type;
  getPropertiesOfType(type: Type): readonly TypeSymbol[];
  getPropertyOfType(type: Type, name: string): TypeSymbol | undefined;
  getResolvedSignature(call: SyntaxNode): Signature | undefined;
  getReturnTypeOfSignature(signature: Signature): Type;
  getRootSymbols(symbol: TypeSymbol): readonly TypeSymbol[];
  /** @param kind 0 for call signatures, and 1 for construct signatures */
  getSignaturesOfType(type: Type, kind: 0 | 1): readonly Signature[];
  getTypeArguments(type: Type): readonly Type[];
  getTypeOfSymbol(symbol: TypeSymbol): Type;
  /** The kinds 0 to 3 are `this is T`, `x is T`, `asserts this is T` and `asserts x`. */
  getTypePredicateOfSignature(signature: Signature): { readonly kind: 0 | 1 | 2 | 3 } | undefined;
  getWidenedType(type: Type): Type;
  isArrayLikeType(type: Type): boolean;
  isTypeAssignableTo(source: Type, target: Type): boolean;
}

type TypeFlag =
  | "Any"
  | "Unknown"
  | "Never"
  | "Null"
  | "Undefined"
  | "Void"
  | "Object"
  | "NonPrimitive"
  | "Union"
  | "Intersection"
  | "Instantiable"
  | "StringLike"
  | "NumberLike"
  | "BigIntLike"
  | "BooleanLike"
  | "ESSymbolLike";

/** One state of a program, with the views as they were when it was made. */
export interface Types {
  readonly checker: Checker;
  /** The values of the flags differ between versions of TypeScript, so each API gives its own. */
  readonly TypeFlags: Readonly<Record<TypeFlag, number>>;
  readonly SymbolFlags: Readonly<
    Record<
      "Class" | "ConstEnum" | "Function" | "Interface" | "ObjectLiteral" | "Optional" | "Property" | "Variable",
      number
    >
  >;
  treeOf(filename: string): SyntaxNode | undefined;
  typesOf(nodes: readonly SyntaxNode[]): readonly Type[];
  /** Lists the types that a union or an intersection is made of. */
  constituentsOf(type: Type): readonly Type[];
}

/** Finds the innermost node around a range of the text that TypeScript has for a file. */
export function nodeAt(types: Types, filename: string, range: Range): LinkedNode | undefined {
  const tree = types.treeOf(filename);
  return tree && nodesAt(tree, [range])[0];
}

/** Finds the innermost node around each range, in one descent that enters only the nodes which hold some range. */
export function nodesAt(root: SyntaxNode, ranges: readonly Range[]): SyntaxNode[] {
  const found = ranges.map(() => root);
  const inOrder = ranges.map((_, index) => index).sort((a, b) => ranges[a]!.start - ranges[b]!.start);
  const pending = [{ node: root, indexes: inOrder }];

  for (let step = pending.pop(); step; step = pending.pop()) {
    const { node, indexes } = step;
    let next = 0;
    node.forEachChild((child) => {
      const inside: number[] = [];
      for (; next < indexes.length && ranges[indexes[next]!]!.start < child.end; next++) {
        const index = indexes[next]!;
        if (ranges[index]!.start < child.pos || ranges[index]!.end > child.end) continue;
        found[index] = child;
        inside.push(index);
      }
      if (inside.length > 0) pending.push({ node: child, indexes: inside });
      return next === indexes.length || undefined;
    });
  }
  return found;
}
