import { withinDepth } from "../parse/errors.js";
import type { ModuleFormat } from "../parse/module-format.js";
import type { Analysis } from "../scope/analyze.js";
import type { Site } from "../sites/site.js";
import { hoistingObject } from "../sites/test-runners.js";
import { View } from "../text/view.js";
import { rewriteCallChain } from "./call-chain.js";
import { Context } from "./context.js";
import type { EmitOptions } from "./file-context.js";
import { firstStatementOf } from "./helper-placement.js";
import { markWrites } from "./mark-writes.js";
import { narrowRefineImport } from "./refine-import.js";
import { finishRefinementImports } from "./refinement-imports.js";
import { rewriteAssignment } from "./rules/assignment.js";
import { rewriteDefinition } from "./rules/definition.js";
import { rewriteInterpolation } from "./rules/interpolation.js";
import { rewriteIntrinsic } from "./rules/intrinsic.js";
import { rewriteOperator } from "./rules/operator.js";
import { rewriteUsing } from "./rules/using.js";

/** The run view: the file with its sites rewritten. It depends on syntax alone, never on types. */
export function emit(analysis: Analysis, format: ModuleFormat, options: EmitOptions): View {
  const { file } = analysis;
  return withinDepth(file, () => {
    const context = new Context(analysis, format, options);
    for (const site of context.sites.all) rewrite(site, context);
    if (options.marksWrites) markWrites(context);
    narrowRefineImport(context);
    finishRefinementImports(context);
    context.placements.declareInner(context.rewrites);
    declareTopLevel(context);
    return new View(file.text, context.rewrites.printFile(file.text.length));
  });
}

function rewrite(site: Site, context: Context): void {
  switch (site.kind) {
    case "using":
      return rewriteUsing(site, context);
    case "definition":
      return rewriteDefinition(site, context);
    case "intrinsic":
      return rewriteIntrinsic(site, context);
    case "method":
    case "accessor":
    case "index":
    case "super":
      return rewriteCallChain(site.path, context);
    case "operator":
      return rewriteOperator(site, context);
    case "assignment":
      return rewriteAssignment(site, context);
    case "interpolation":
      return rewriteInterpolation(site, context);
  }
}

function declareTopLevel({ analysis, format, imports, placements, rewrites, sharesScope, sites }: Context): void {
  const { path, variables, functions } = placements.top;
  const vi = sites.all.map(({ path }) => hoistingObject(path)).find((name) => name !== undefined);
  // Imports go first, so that the runtime has loaded before an import cycle can call into this file.
  const vars = variables.length > 0 ? [`var ${variables.join(", ")};`] : [];
  // Svelte gives a variable that its markup reads an initialiser, which must run before the variable is assigned to.
  rewrites.insert(firstStatementOf(path), "scope", [imports.declarations(format, vi), sharesScope ? vars : ""]);
  const tail = [...(sharesScope ? [] : vars), ...functions];
  const { text } = analysis.file;
  if (tail.length > 0) rewrites.insert(text.length, "statement", `\n${tail.join("\n")}\n`);
}
