// The one walk that finds a file's sites. Both views are made from its list.
import type * as t from "@babel/types";
import { forEachChild, type Node, Path } from "../parse/tree.js";
import type { Intrinsic } from "../resolve/values.js";
import type { Using } from "../scope/activations.js";
import type { Analysis } from "../scope/analyze.js";
import { isEnumConstant } from "./enums.js";
import { memberSite } from "./members.js";
import { assignmentSite, binarySite, unarySite } from "./operators.js";
import { Receivers } from "./receivers.js";
import type { InterpolationSite, Site, SiteOptions } from "./site.js";
import { isTagged } from "./subjects.js";

export interface Sites {
  /** A site comes before the sites inside it. */
  readonly all: readonly Site[];
  /** By the node of the site's `path`. Interpolations are left out, since their node may be a site of its own. */
  readonly byNode: ReadonlyMap<Node, Site>;
  /** The variable declarators that the walk passed, in order. */
  readonly declarators: readonly t.VariableDeclarator[];
  /** The declarations of classes that extend another. */
  readonly subclasses: readonly Path<t.ClassDeclaration>[];
}

export function findSites(analysis: Analysis, options: SiteOptions = {}): Sites {
  const { isWanted } = options;
  const receivers = new Receivers(analysis);
  const all: Site[] = [];
  const byNode = new Map<Node, Site>();
  const declarators: t.VariableDeclarator[] = [];
  const subclasses: Path<t.ClassDeclaration>[] = [];

  // The walk keeps its own stack, since a long chain of calls makes a tree deeper than the call stack.
  const pending: Path[] = [Path.root(analysis.file)];
  let path: Path | undefined;
  const push = (child: Node): void => {
    if (mayHoldSites(child) && (isWanted?.(child) ?? true)) pending.push(path!.to(child));
  };

  while ((path = pending.pop())) {
    const { node, parent } = path;
    const interpolation = parent?.node.type === "TemplateLiteral" && interpolationSite(path, analysis);
    if (interpolation) all.push(interpolation);
    const site = siteAt(path, analysis, receivers, options);
    if (site) all.push(site);
    if (site) byNode.set(node, site);
    if (node.type === "VariableDeclarator") declarators.push(node);
    if (node.type === "ClassDeclaration" && node.superClass) subclasses.push(path as Path<typeof node>);

    const firstChild = pending.length;
    // A refinement expression, and the callee of an intrinsic, are names for the compiler and never sites.
    if (site?.kind === "using") pending.push(...(site.using ? conditionsOf(site.using) : []));
    else if (site?.kind === "definition" || site?.kind === "intrinsic") site.path.node.arguments.forEach(push);
    else if (node.type === "TemplateLiteral") for (const value of node.expressions) pending.push(path.to(value));
    else forEachChild(node, push);
    reverseFrom(pending, firstChild);
  }
  return { all, byNode, declarators, subclasses };
}

function siteAt(path: Path, analysis: Analysis, receivers: Receivers, options: SiteOptions): Site | undefined {
  const { node } = path;
  switch (node.type) {
    case "MemberExpression":
    case "OptionalMemberExpression":
      return memberSite(path as Path<typeof node>, analysis, receivers, options);
    case "BinaryExpression":
      return binarySite(path as Path<typeof node>, analysis, receivers);
    case "UnaryExpression":
      return unarySite(path as Path<typeof node>, analysis, receivers);
    case "AssignmentExpression":
      return assignmentSite(path as Path<typeof node>, analysis, receivers);
    case "CallExpression":
    case "OptionalCallExpression":
      return callSite(path as Path<t.CallExpression>, analysis.intrinsics.get(node), analysis);
    case "UsingStatement":
      return { kind: "using", path: path as Path<typeof node>, using: analysis.usings.get(node) };
    case "ExpressionStatement":
    case "Decorator": {
      const using = analysis.usings.get(node);
      return using && { kind: "using", path, using };
    }
    default:
      return undefined;
  }
}

function callSite(path: Path<t.CallExpression>, name: Intrinsic | undefined, analysis: Analysis): Site | undefined {
  if (name === "when") return { kind: "definition", path, definition: undefined };
  if (name === "send" || name === "binding" || name === "activeRefinements") return { kind: "intrinsic", path, name };
  if (!name?.startsWith("refine")) return undefined;
  return { kind: "definition", path, definition: analysis.definitions.get(path.node) };
}

function interpolationSite(path: Path, { active }: Analysis): InterpolationSite | undefined {
  const activeList = isTagged(path.parent!) ? undefined : active.find("call", "toString", path.start);
  return activeList && { kind: "interpolation", path, activeList };
}

/** The code in a `using` that runs: `flag` in `flag && A` and in `flag ? A : B`. */
function conditionsOf({ expressions }: Using): Path[] {
  const conditionsIn = (wrapped: Path): Path[] => {
    const path = wrapped.inner();
    const { node } = path;
    if (node.type === "LogicalExpression") return [path.to(node.left), ...conditionsIn(path.to(node.right))];
    if (node.type !== "ConditionalExpression") return [];
    return [path.to(node.test), ...conditionsIn(path.to(node.consequent)), ...conditionsIn(path.to(node.alternate))];
  };
  return expressions.flatMap(conditionsIn);
}

function mayHoldSites(node: Node): boolean {
  switch (node.type) {
    case "Identifier":
      return !!node.decorators;
    case "TSEnumMember":
      return !!node.initializer && !isEnumConstant(node.initializer);
    case "StringLiteral":
    case "NumericLiteral":
    case "ThisExpression":
    case "ImportDeclaration":
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSDeclareFunction":
    case "TSDeclareMethod":
    case "TypeAlias":
    case "OpaqueType":
    case "InterfaceDeclaration":
      return false;
    default:
      return (node as t.VariableDeclaration).declare !== true;
  }
}

/** Reverses the top of the stack in place, so that children come off it in the order of the text. */
function reverseFrom(stack: Path[], start: number): void {
  for (let end = stack.length - 1; start < end; start++, end--) {
    const first = stack[start]!;
    stack[start] = stack[end]!;
    stack[end] = first;
  }
}
