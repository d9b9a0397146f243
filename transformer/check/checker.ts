// The little that the check view asks of TypeScript. The JavaScript API (5.9, 6) and the native one (7) both fit it.
import type { Range } from "../text/positions.js";

export interface TypeSymbol {
  readonly name: string;
  readonly flags: number;
}

export interface Type {
  readonly id: number;
  readonly flags: number;
  /** Of an object type. */
  readonly objectFlags?: number;
  /** Of a literal type. */
  readonly value?: unknown;
  getSymbol(): TypeSymbol | undefined;
}

export type Signature = object;

export interface SyntaxNode {
  readonly pos: number;
  readonly end: number;
  forEachChild(visit: (child: SyntaxNode) => unknown): unknown;
}

/** The methods that have one name and one meaning in both APIs. */
export interface Checker {
  getApparentType(type: Type): Type;
  getBaseConstraintOfType(type: Type): Type | undefined;
  getBaseTypes(type: Type): readonly Type[];
  getDeclaredTypeOfSymbol(symbol: TypeSymbol): Type;
  getPropertyOfType(type: Type, name: string): TypeSymbol | undefined;
  getReturnTypeOfSignature(signature: Signature): Type;
  getRootSymbols(symbol: TypeSymbol): readonly TypeSymbol[];
  /** @param kind 0 for call signatures, and 1 for construct signatures */
  getSignaturesOfType(type: Type, kind: 0 | 1): readonly Signature[];
  getTypeArguments(type: Type): readonly Type[];
  getTypeOfSymbol(symbol: TypeSymbol): Type;
  /** The kinds are `this is T`, `x is T`, `asserts this is T` and `asserts x`. */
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
  /** Their values differ between versions. */
  readonly TypeFlags: Readonly<Record<TypeFlag, number>>;
  readonly SymbolFlags: Readonly<Record<"Class" | "ConstEnum" | "Interface" | "Variable", number>>;
  treeOf(filename: string): SyntaxNode | undefined;
  typesOf(nodes: readonly SyntaxNode[]): readonly Type[];
  /** Of a union or an intersection. */
  constituentsOf(type: Type): readonly Type[];
}

/** The innermost node around each range, found in one descent that enters only the nodes which hold some range. */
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
