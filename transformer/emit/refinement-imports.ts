// What becomes of the statement that imports a refinement, once the sites are known.
import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import type { Binding, ParsedFile, Path } from "../parse/tree.js";
import { importedBy } from "../resolve/exports.js";
import { rootOf } from "../resolve/refinements.js";
import type { Activation } from "../scope/activations.js";
import { activationsOf, type ActiveList } from "../scope/active-refinements.js";
import type { Site } from "../sites/site.js";
import { quote } from "../text/tokens.js";
import { dottedPath } from "./active-lists.js";
import type { Context } from "./context.js";
import { moduleBehind, verification } from "./staleness.js";

export function finishRefinementImports(context: Context): void {
  const { analysis, checksStaleness } = context;
  const byBinding = new Map<Binding, Activation[]>();
  const unbound: Activation[] = [];
  for (const activation of analysis.active.activations) {
    const { kind, expression, refinement } = activation;
    const isNamed =
      kind !== "self" && expression.file === analysis.file && !(kind === "using" && refinement.call.file.isBundled);
    const root = isNamed ? rootOf(expression) : undefined;
    const binding = root?.is("Identifier") ? findBinding(root, root.node.name) : undefined;
    if (!binding || !statementOf(binding)) unbound.push(activation);
    else if (!byBinding.get(binding)?.push(activation)) byBinding.set(binding, [activation]);
  }

  for (const [binding, activations] of byBinding) {
    const distinct = new Map(activations.map((each) => [dottedPath(each.expression), each]));
    const checks = checksStaleness
      ? [...distinct].flatMap(([name, each]) => verification(each, binding, name, context) ?? [])
      : [];
    const isReplaced = checks.length === 0 && replaceSpecifier(binding, activations, context);
    if (!isReplaced) unbound.push(...activations);

    if (checks.length > 0) insertAfter(statementOf(binding)!, checks.join(" "), context);
    if (checks.length > 0 || isReplaced || !importedBy(binding.id) || context.activeLists.named.has(binding)) continue;
    if (activations.some((each) => context.split.imported.has(each))) mentionAtSites(binding, activations, context);
    // TypeScript drops an import that nothing mentions, and with it the module's effects.
    else if (analysis.file.isTypeScript) insertAfter(statementOf(binding)!, `void (() => ${binding.name});`, context);
  }

  // These imports come last, so that the modules are evaluated in the order in which the user's own imports reach them.
  for (const [file, names] of unbound.flatMap((each) => [...(context.split.imported.get(each) ?? [])])) {
    context.placements.top.functions.push(
      `import { ${listOf(names)} } from ${quote(relativeSpecifier(file, context))};`,
    );
  }
}

function insertAfter(statement: Path, code: string, { rewrites }: Context): void {
  rewrites.insert(statement.end, "statement", `${statement.text.endsWith(";") ? "" : ";"} ${code}`);
}

/**
 * Mentions a refinement beside each site that imports its members from elsewhere. TypeScript then keeps the import, and
 * a framework that drops the sites, as React Router drops a loader, drops the import with them. The mention is dead
 * code, since a bundler would take any other for a use of the whole refinement.
 */
function mentionAtSites(binding: Binding, activations: readonly Activation[], context: Context): void {
  const { placements, sharesScope, sites } = context;
  const isUser = (site: Site): boolean =>
    activeListsOf(site).some((activeList) => [...activationsOf(activeList)].some((each) => activations.includes(each)));
  const bodies = sites.all
    .filter(isUser)
    .map(({ path }) => (findBinding(path, binding.name) === binding ? placements.bodyAround(path) : placements.top));
  for (const body of new Set(bodies.length > 0 && !sharesScope ? bodies : [placements.top])) {
    body.functions.push(`void (false && ${binding.name});`);
  }
}

function activeListsOf(site: Site): (ActiveList | undefined)[] {
  if (site.kind === "accessor") return [site.getter, site.setter, ...(site.index ? activeListsOf(site.index) : [])];
  if (site.kind === "index") return [site.reader, site.writer];
  return site.kind === "assignment" ? [site.activeList, site.inPlace] : "activeList" in site ? [site.activeList] : [];
}

/** `import { A } from "./a.js"` → `import { __A$call$m as __A_m } from "./a.js"`, where only `using` mentions `A`. */
function replaceSpecifier(binding: Binding, activations: readonly Activation[], context: Context): boolean {
  const { analysis, activeLists, rewrites, sharesScope, split } = context;
  const needed = activations.flatMap((each) => [...(split.imported.get(each) ?? [])]);
  const specifier = binding.id.parent!;
  const isAlone = specifier.parent!.is("ImportDeclaration") && specifier.parent.node.specifiers.length === 1;
  const isListed = specifier.is("ImportSpecifier");
  if (needed.length === 0 || sharesScope || activeLists.named.has(binding) || !(isListed || isAlone)) return false;

  const module = moduleBehind(binding, analysis);
  const isUsing = (path: Path): boolean => analysis.usings.has(path.node);
  let isMentioned = activations.some(({ kind, isConditional }) => kind !== "using" || isConditional);
  binding.scope.walk((path) => {
    isMentioned ||= path.is("Identifier", "JSXIdentifier") && path.node.name === binding.name;
    return !isMentioned && !path.is("ImportDeclaration") && !isUsing(path);
  });
  if (isMentioned || needed.some(([file]) => file !== module)) return false;
  const list = needed.map(([, names]) => listOf(names)).join(", ");
  rewrites.replace(specifier, isListed ? list : `{ ${list} }`);
  return true;
}

const listOf = (names: ReadonlyMap<string, string>): string =>
  [...names].map(([name, local]) => `${name} as ${local}`).join(", ");

function relativeSpecifier({ filename }: ParsedFile, { analysis: { file, project } }: Context): string {
  const { path } = project.system;
  const [from, to] = [file.filename, filename].map((each) => project.packages.realPath(each));
  return `./${path.relative(path.dirname(from!), to!).split(path.sep).join("/")}`.replace(/^\.\/(?=\.\.\/)/, "");
}

/** The statement that declares a name, if another can follow it. */
function statementOf({ id, scope }: Binding): Path | undefined {
  const isList = (path: Path): boolean => Array.isArray((path.node as t.Program).body) || path.is("SwitchCase");
  return scope.is("ForStatement", "ForInStatement", "ForOfStatement")
    ? undefined
    : id.closest(({ parent }) => !!parent && isList(parent));
}
