// One walk over a file's tree, which hands each node to its rule.
import type * as t from "@babel/types";
import { forEachChild, type Node, Path, rangeOf, stringOf } from "../parse/tree.js";
import type { Definition } from "../scope/activations.js";
import type { Analysis } from "../scope/analyze.js";
import { copy, probe } from "../text/code.js";
import { type Editing, Plan } from "./plan.js";
import { planDefinitions, planFaultyUsing, planUsing } from "./rules/using.js";
import { planMember, planSend } from "./rules/method.js";
import { planBinary, planCompound, planUnary } from "./rules/operator.js";

const VARIABLES_PER_STEP = 32;

export function planView(analysis: Analysis, editing: Editing | undefined): Plan {
  const plan = new Plan(analysis, editing);
  const bySelf = new Map<Node, Definition[]>();
  for (const definition of analysis.definitions.values()) {
    const { node } = definition.group ?? definition.part.call;
    if (definition.literal) bySelf.set(node, [...(bySelf.get(node) ?? []), definition]);
  }

  let variables = 0;
  const pending: Path[] = [Path.root(analysis.file)];
  let path: Path | undefined;
  const push = (child: Node): void => {
    if (child.type !== "Identifier" && !holdsNoSites(child)) pending.push(path!.to(child));
  };
  while ((path = pending.pop())) {
    const using = analysis.usings.get(path.node);
    const definitions = bySelf.get(path.node);
    if (using) planUsing(using, plan);
    else if (definitions) planDefinitions(path as Path<t.CallExpression>, definitions, plan);
    else planNode(path, plan);
    if (path.is("VariableDeclarator") && ++variables % VARIABLES_PER_STEP === 0) planStep(path.node, plan);

    // An operand is a name for the compiler, and never a site.
    const operands = using?.activations.map(({ operand }) => operand.node);
    if (operands) for (const operand of operands) plan.operands.add(operand);
    if (!plan.operands.has(path.node)) forEachChild(path.node, push);
  }
  return plan;
}

function planNode(path: Path, plan: Plan): void {
  const { node } = path;
  switch (node.type) {
    case "MemberExpression":
    case "OptionalMemberExpression":
      return plan.operands.has(node) ? undefined : planMember(path as Path<typeof node>, plan);
    case "BinaryExpression":
      return planBinary(path as Path<typeof node>, plan);
    case "UnaryExpression":
      return planUnary(path as Path<typeof node>, plan);
    case "AssignmentExpression":
      return void plan.compounds.set(node, planCompound(path as Path<typeof node>, plan));
    case "UsingStatement":
      return planFaultyUsing(path, plan);
    case "CallExpression": {
      if (plan.analysis.intrinsics.get(node) !== "send" || node.arguments[0]?.type === "SpreadElement") return;
      const name = stringOf(node.arguments[1]);
      return name === undefined ? undefined : planSend(path as Path<typeof node>, name, plan);
    }
  }
}

/** Asked only for the last of a long row of variables, the checker would recurse through them all. So it goes by steps. */
function planStep({ id }: t.VariableDeclarator, plan: Plan): void {
  if (id.type !== "Identifier" || id.typeAnnotation) return;
  plan.rewrite(rangeOf(id), "receiver", () => probe(id, copy(rangeOf(id))));
}

/** An enum's values must stay constant expressions. */
function holdsNoSites(node: Node): boolean {
  return node.type === "TSEnumDeclaration" || node.type === "TSInterfaceDeclaration";
}
