// The places in a file that the language gives a meaning to. emit/ and check/ each have a rule for every kind.
import type * as t from "@babel/types";
import type { Role } from "../parse/roles.js";
import type { Member, Node, Path, UsingStatement } from "../parse/tree.js";
import type { Intrinsic } from "../resolve/values.js";
import type { Definition, Using } from "../scope/activations.js";
import type { ActiveList } from "../scope/active-refinements.js";
import type { Range } from "../text/positions.js";

export type Site =
  UsingSite | DefinitionSite | IntrinsicSite | MemberSite | OperatorSite | AssignmentSite | InterpolationSite;

/** The sites at a member expression, which are links of a call chain. */
export type MemberSite = MethodSite | AccessorSite | IndexSite | SuperSite;

/** A `using` in any form. A statement that has a compile error has no `using`. */
export type UsingSite =
  | { readonly kind: "using"; readonly path: Path; readonly using: Using }
  | { readonly kind: "using"; readonly path: Path<UsingStatement>; readonly using: undefined };

/** A call of `refine`, `refinement` or `when`. */
export interface DefinitionSite {
  readonly kind: "definition";
  readonly path: Path<t.CallExpression>;
  /** A call of `refinement` or `when` has no definition, and nor has a `refine` call that is already compiled. */
  readonly definition: Definition | undefined;
}

/** A call of `send`, `binding` or `activeRefinements`. */
export interface IntrinsicSite {
  readonly kind: "intrinsic";
  readonly path: Path<t.CallExpression>;
  readonly name: Extract<Intrinsic, "send" | "binding" | "activeRefinements">;
}

/** The `x.m` of `x.m(…)`. */
export interface MethodSite {
  readonly kind: "method";
  readonly path: Path<Member>;
  readonly role: Role;
  readonly name: string;
  readonly activeList: ActiveList;
}

/** `x.g` or `x["g"]`, where a getter or a setter of that name is active. */
export interface AccessorSite {
  readonly kind: "accessor";
  readonly path: Path<Member>;
  readonly role: Role;
  readonly name: string;
  /** A plain assignment has the getter's activations too, since the check view rejects a getter without a setter. */
  readonly getter: ActiveList | undefined;
  readonly setter: ActiveList | undefined;
  /** What `x["g"]` falls back to under a refined `[]` or `[]=`. */
  readonly index: IndexSite | undefined;
}

/** `x[k]`, where `[]` is active and it is read, or `[]=` is and it is written. */
export interface IndexSite {
  readonly kind: "index";
  readonly path: Path<Member>;
  readonly role: Role;
  readonly reader: ActiveList | undefined;
  readonly writer: ActiveList | undefined;
}

/** `super.m` or `super[k]` in a member of a refinement. */
export interface SuperSite {
  readonly kind: "super";
  readonly path: Path<Member>;
  readonly role: Role;
  /** A computed key has no name. */
  readonly name: string | undefined;
  readonly definition: Definition;
  readonly activeList: ActiveList;
}

/** `a + b` or `-a`. */
export interface OperatorSite {
  readonly kind: "operator";
  readonly path: Path<t.BinaryExpression | t.UnaryExpression>;
  readonly key: string;
  readonly activeList: ActiveList;
}

/** `a += b`, whose `key` is `+`. At least one of the two active lists is there. */
export interface AssignmentSite {
  readonly kind: "assignment";
  readonly path: Path<t.AssignmentExpression>;
  readonly key: string;
  /** What is active for `+`. */
  readonly activeList: ActiveList | undefined;
  /** What is active for `+=`, which is asked first. */
  readonly inPlace: ActiveList | undefined;
}

/** The `x` of `${x}`, where `toString` is active. */
export interface InterpolationSite {
  readonly kind: "interpolation";
  readonly path: Path;
  readonly activeList: ActiveList;
}

export interface SiteOptions {
  /** Where an editor's text was patched so that it parses. A member just before may lack its call. */
  readonly unfinished?: readonly Range[];
  /** Passes over nodes, for a caller that needs only the sites and can tell where there are none. */
  readonly isWanted?: (node: Node) => boolean;
  /** Where each name of a `const enum` that is only declared ends. Only a host that has types knows them. */
  readonly ambientEnums?: ReadonlySet<number>;
}
