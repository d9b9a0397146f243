// The quick fix for a member that some refinement has, where that refinement is not active.
import { posix } from "node:path";
import { nodesAt, type Type, type Types } from "../check/checker.js";
import { TypeFacts } from "../check/type-facts.js";
import { visibleBindings } from "../parse/bindings.js";
import type { Source } from "../parse/errors.js";
import { forEachChild, type ParsedFile, Path, rangeOf, specifierName } from "../parse/tree.js";
import type { Edit } from "../text/edits.js";
import type { Range } from "../text/positions.js";
import { missingUsings } from "../typescript/missing-using.js";
import type { RefinedFile } from "../typescript/refined-file.js";
import { parseLeniently } from "./error-recovery.js";
import { receiverBefore } from "./refined-members.js";
import { type InScript, type Offer, writeUsing } from "./write-using.js";

/** Whether some tool of a file's project cannot read the statement form. */
export type NeedsCallForm = (filename: string) => boolean;

/** What a host knows of the other tools that read a file. */
export interface Tools {
  readonly needsCallForm: NeedsCallForm;
  /** For a file that has been made of a component, the script around an offset. */
  readonly scriptAround?: (filename: string, offset: number) => InScript | undefined;
}

export interface FixContext extends Tools {
  readonly types: Types;
  readonly files: ReadonlyMap<string, RefinedFile>;
}

/** @param name the member's name, in the source */
export function addUsingFixes(context: FixContext, source: Source, name: Range): { title: string; edits: Edit[] }[] {
  const { types, files, needsCallForm } = context;
  const file = files.get(source.filename);
  const parsed = file?.plan?.analysis.file ?? parseLeniently(source);
  const start = file ? file.view.toView(name.start) : name.start;
  if (!parsed || start === undefined) return [];

  const inScript = context.scriptAround?.(source.filename, name.start);
  // A `using` does not reach into a template.
  if (inScript && !inScript(name.start)) return [];

  const checked = file?.view.text ?? source.text;
  const receiver = receiverBefore(types, source.filename, checked.lastIndexOf(".", start));
  if (!receiver) return [];
  const library = missingUsings(types, source.filename, checked, { start, end: start + name.end - name.start });
  const offers = [
    ...projectOffers(context, source.filename, parsed, name, receiver),
    ...library.map((operand) => ({ operand, isLibrary: true })),
  ];

  // A file keeps to the form that it has.
  const usesCalls = [...(file?.plan?.analysis.usings.values() ?? [])].some(({ path }) => !path.is("UsingStatement"));
  const isCallForm =
    offers.length > 0 && parsed.usingStarts.length === 0 && (usesCalls || needsCallForm(source.filename));
  return offers.map((offer) => writeUsing(parsed, offer, name.start, isCallForm, inScript));
}

/** The refinements in scope, and those that the project's other files export. */
function projectOffers(
  { types, files }: FixContext,
  filename: string,
  parsed: ParsedFile,
  name: Range,
  receiver: Type,
): Offer[] {
  const { checker } = types;
  const facts = new TypeFacts(types);
  const member = parsed.text.slice(name.start, name.end);
  const alternatives = facts.alternativesOf(receiver).filter((each) => !facts.isNil(each));
  const provides = (type: Type | undefined): boolean => {
    if (!type || facts.isAny(type)) return false;
    if (checker.isArrayLikeType(type)) return checker.getTypeArguments(type).some(provides);
    const members = facts.typeOfProperty(type, "members");
    if (!members || !checker.getPropertyOfType(members, member)) return false;
    return alternatives.every((each) => checker.isTypeAssignableTo(each, facts.typeOfProperty(type, "accepts")!));
  };

  // A refinement that is in scope is not offered again from the file that exports it.
  const seen = new Set<number>();
  const fitting = <Item extends { id: Range }>(owner: string, items: Item[]): Item[] => {
    const [tree, view] = [items.length > 0 && types.treeOf(owner), files.get(owner)?.view];
    if (!tree) return [];
    const starts = items.map(({ id }) => view?.toView(id.start) ?? id.start);
    const found = types.typesOf(
      nodesAt(
        tree,
        starts.map((start) => ({ start, end: start + 1 })),
      ),
    );
    return items.filter((_, index) => {
      const type = found[index]!;
      return !seen.has(type.id) && provides(facts.typeOfProperty(type, "~types")) && seen.add(type.id);
    });
  };

  const visible = visibleBindings(pathAt(parsed, name.start));
  const values = visible.filter(({ kind, id }) => kind === "const" || (kind === "import" && !isTypeOnly(id)));
  const offers = fitting(filename, values).flatMap(({ name: operand, id }): Offer[] => {
    const after = id.closest((each) => each.is("VariableDeclaration"))?.end;
    return (after ?? 0) <= name.start ? [{ operand, after }] : [];
  });

  for (const [other, { plan }] of files) {
    if (other === filename || !plan?.analysis.intrinsics.size) continue;
    const free = exportsOf(plan.analysis.file).filter((each) => !visible.some(({ name }) => name === each.name));
    for (const each of fitting(other, free))
      offers.push({ operand: each.name, specifier: specifierOf(other, filename) });
  }
  return offers;
}

function isTypeOnly(id: Path): boolean {
  return id.closest(({ node }) => "importKind" in node && node.importKind === "type") !== undefined;
}

function exportsOf({ program }: ParsedFile): { name: string; id: Range }[] {
  return program.body.flatMap((statement) => {
    if (statement.type !== "ExportNamedDeclaration" || statement.source) return [];
    const { declaration, specifiers } = statement;
    const declared = declaration?.type === "VariableDeclaration" ? declaration.declarations.map(({ id }) => id) : [];
    return [...declared.filter((id) => id.type === "Identifier"), ...specifiers.map(({ exported }) => exported)]
      .map((id) => ({ name: specifierName(id), id: rangeOf(id) }))
      .filter(({ name }) => name !== "default");
  });
}

function pathAt(file: ParsedFile, offset: number): Path {
  for (let path: Path = Path.root(file); ;) {
    const parent = path;
    forEachChild(parent.node, (child) => {
      if (child.start! <= offset && offset < child.end!) path = parent.to(child);
    });
    if (path === parent) return path;
  }
}

/** A relative specifier that ends in `.js`, which every kind of module resolution accepts. */
function specifierOf(target: string, importer: string): string {
  const path = posix.relative(posix.dirname(importer), target).replace(/\.([cm]?)tsx?$/, ".$1js");
  return path.startsWith("../") ? path : `./${path}`;
}
