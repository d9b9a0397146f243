// Hands each site to its rule, and prints the check view that the rules describe.
import type * as t from "@babel/types";
import { rangeOf } from "../parse/tree.js";
import type { Analysis } from "../scope/analyze.js";
import { findSites } from "../sites/find-sites.js";
import type { Site } from "../sites/site.js";
import { copy, probe, support } from "../text/code.js";
import { quote } from "../text/tokens.js";
import { View } from "../text/view.js";
import { isShallow } from "./call-chain.js";
import { type Editing, Plan } from "./plan.js";
import { planAccessor } from "./rules/accessor.js";
import { planAssignment } from "./rules/assignment.js";
import { planDefinition } from "./rules/definition.js";
import { planIndexAccess } from "./rules/index-access.js";
import { planIntrinsic } from "./rules/intrinsic.js";
import { planMethod } from "./rules/method.js";
import { planOperator } from "./rules/operator.js";
import { planSuper } from "./rules/super.js";
import { planUsing } from "./rules/using.js";

const VARIABLES_PER_PROBE = 32;

export function planView(analysis: Analysis, editing: Editing | undefined): Plan {
  const plan = new Plan(analysis, editing);
  const { all, declarators } = findSites(analysis, { unfinished: editing?.unfinished });
  for (const site of all) planSite(site, plan);
  for (let index = VARIABLES_PER_PROBE - 1; index < declarators.length; index += VARIABLES_PER_PROBE) {
    probeVariable(declarators[index]!, plan);
  }
  return plan;
}

/**
 * The check view, by the answers that the plan has now.
 *
 * @param text the file as it is, where an editor has analysed a copy with its unfinished lines blanked
 */
export function printView({ syntax, queries, rewrites, aliases }: Plan, text: string): View {
  // A search for references enters only the files that declare or access the name, which a cast does not.
  const names = [
    ...new Set([...queries.keys()].flatMap(({ candidates }) => candidates.map(({ member }) => `${quote(member)}: 0`))),
  ];
  const epilogue = support(["\n;", syntax.epilogue, ` void { ${names.join(", ")} };\n`]);
  const declared = aliases.standInCount;
  const code = rewrites.printFile(text.length);
  // A site asks for its stand-in as it is printed, which is after the `using` that has to declare it.
  return new View(text, [aliases.standInCount === declared ? code : rewrites.printFile(text.length), epilogue]);
}

function planSite(site: Site, plan: Plan): void {
  if (!isShallow(site.path)) return;
  switch (site.kind) {
    case "using":
      return planUsing(site, plan);
    case "definition":
      return planDefinition(site, plan);
    case "intrinsic":
      return planIntrinsic(site, plan);
    case "method":
      return planMethod(site, plan);
    case "accessor":
      return planAccessor(site, plan);
    case "index":
      return planIndexAccess(site, plan);
    case "super":
      return planSuper(site, plan);
    case "operator":
      return planOperator(site, plan);
    case "assignment":
      return planAssignment(site, plan);
    case "interpolation":
      // A template is a string whichever `toString` it calls.
      return;
  }
}

/**
 * Asked only for the last of a long row of variables that depend on each other, the checker would recurse through them
 * all. Asking for some on the way keeps its stack short.
 */
function probeVariable({ id }: t.VariableDeclarator, plan: Plan): void {
  if (id.type !== "Identifier" || id.typeAnnotation) return;
  plan.rewrite(rangeOf(id), "receiver", () => probe(id, copy(rangeOf(id))));
}
