// Hands each site to its rule, and prints the check view that the rules describe.
import type * as t from "@babel/types";
import { rangeOf } from "../parse/tree.js";
import type { Analysis } from "../scope/analyze.js";
import { findSites } from "../sites/find-sites.js";
import type { Site } from "../sites/site.js";
import { copy, marker, support } from "../text/code.js";
import { quote } from "../text/tokens.js";
import { View } from "../text/view.js";
import { isShallow } from "./call-chain.js";
import { EMIT_GUARD } from "./emit-guard.js";
import { type Editing, Plan } from "./plan.js";
import { isBundled } from "./queries.js";
import { planAccessor } from "./rules/accessor.js";
import { planAssignment } from "./rules/assignment.js";
import { planDefinition } from "./rules/definition.js";
import { planIndexAccess } from "./rules/index-access.js";
import { planIntrinsic } from "./rules/intrinsic.js";
import { planMethod } from "./rules/method.js";
import { planOperator } from "./rules/operator.js";
import { planSubclass } from "./rules/override.js";
import { planSuper } from "./rules/super.js";
import { planUsing } from "./rules/using.js";

const VARIABLES_PER_MARKER = 32;

export function planView(analysis: Analysis, editing: Editing | undefined): Plan {
  const plan = new Plan(analysis, editing);
  const { all, declarators, subclasses } = findSites(analysis, { unfinished: editing?.unfinished });
  for (const site of all) planSite(site, plan);
  for (const subclass of subclasses) planSubclass(subclass, plan);
  for (let index = VARIABLES_PER_MARKER - 1; index < declarators.length; index += VARIABLES_PER_MARKER) {
    markVariable(declarators[index]!, plan);
  }
  return plan;
}

/**
 * Prints the check view from the answers that the plan has now.
 *
 * @param text the file as it is, where an editor has analysed a copy with its unfinished lines blanked
 */
export function printView(plan: Plan, text: string): View {
  const { syntax, queries, rewrites, aliases } = plan;
  // A search for references enters only the files that declare or access the name. A cast does neither, so the view
  // ends with an object that declares each member's name.
  const names = [
    ...new Set([...queries.keys()].flatMap(({ candidates }) => candidates.map(({ member }) => `${quote(member)}: 0`))),
  ];
  const epilogue = support([
    "\n;",
    syntax.epilogue,
    ` void { ${names.join(", ")} };`,
    plan.editing ? moduleMentions(plan) : "",
    ` ${EMIT_GUARD}\n`,
  ]);
  const declared = aliases.variableCount;
  const code = rewrites.printFile(text.length);
  // A site asks for its narrowing variable as it is printed, which is after the `using` that has to declare the
  // variable. So a new variable means that the file is printed again.
  return new View(text, [aliases.variableCount === declared ? code : rewrites.printFile(text.length), epilogue]);
}

/**
 * A search for the references of an export enters only the files that import its module. So an editor's view mentions
 * each whole module that one of its sites takes a member from.
 */
function moduleMentions({ queries, analysis }: Plan): string[] {
  const modules = [...queries.keys()]
    .flatMap(({ candidates }) => candidates.filter((candidate) => !isBundled(candidate)))
    .flatMap(({ alias: { part }, member }) => (part.members?.fromModules.has(member) ? [...part.members.files] : []))
    .filter((file) => file !== analysis.file)
    .map(({ filename }) => filename.replaceAll("\\", "/").replace(/\.([cm]?)tsx?$/, ".$1js"));
  return [...new Set(modules)].map((specifier) => ` void import(${quote(specifier)});`);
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
 * If the checker were asked only for the last of many variables that depend on each other, it would recurse through
 * them all. Asking for some of the variables on the way keeps its stack short.
 */
function markVariable({ id }: t.VariableDeclarator, plan: Plan): void {
  if (id.type !== "Identifier" || id.typeAnnotation) return;
  plan.rewrite(rangeOf(id), "receiver", () => marker(id, copy(rangeOf(id))));
}
