// Whether a site may run before a refinement that is active there has been defined. Such a site gets a dispatcher that
// can wait, which costs a helper in its file, so the others are told from it.
import type * as t from "@babel/types";
import { declaredNames, findBinding } from "../parse/bindings.js";
import { isCall, isFunction, isMember, type Node, type ParsedFile, Path, walk } from "../parse/tree.js";
import { requiredBy } from "../resolve/commonjs.js";
import { importedBy } from "../resolve/exports.js";
import { isMainEntry } from "../resolve/packages.js";
import { type Part, type Refinement, rootOf } from "../resolve/refinements.js";
import type { Activation } from "../scope/activations.js";
import type { Analysis } from "../scope/analyze.js";

export class EarlySites {
  readonly #inCycle = new Map<Activation, boolean>();
  readonly #earlyCode = new Map<Refinement, EarlyCode>();

  /** @param liftsExports whether a framework may move the file's exports away from the rest, as Astro does */
  constructor(
    private readonly analysis: Analysis,
    private readonly liftsExports: boolean,
  ) {}

  mayRunBefore(activation: Activation, site: Path): boolean {
    const { kind, refinement } = activation;
    const { call } = refinement;
    if (kind !== "using" || call.file.isBundled) return false;
    if (call.file !== site.file) {
      if (!this.#inCycle.has(activation)) this.#inCycle.set(activation, isInCycle(activation, this.analysis));
      return this.#inCycle.get(activation)!;
    }

    const [definition, statement] = [topStatementOf(call), topStatementOf(site)];
    if (statement.node === definition.node) return false;
    if (this.liftsExports && statement.is("ExportNamedDeclaration")) return true;
    if (!this.#earlyCode.has(refinement)) this.#earlyCode.set(refinement, codeBefore(definition, this.analysis));
    const { calls, names } = this.#earlyCode.get(refinement)!;
    if (statement.start < definition.start) return calls || !site.closest(({ node }) => isFunction(node));
    return calls && isHoisted(statement) && hoistedAfter(definition).some((name) => names.has(name));
  }

  /** An expression for each part's target, if the top level of this file can name them all and each is a class. */
  targetsOf(parts: readonly Part[]): string[] | undefined {
    const { file, reader } = this.analysis;
    const names = parts.map((part) => {
      const target = reader.targetOf(part);
      if (part.form === "static") return undefined;
      if (target.kind === "global") return findBinding(Path.root(file), target.name) ? undefined : target.name;
      if ((target.kind !== "class" && target.kind !== "function") || target.path.file !== file) return undefined;
      const { id } = target.path.node as t.Class;
      return id && findBinding(Path.root(file), id.name)?.id.node === id ? id.name : undefined;
    });
    return names.every((name) => name !== undefined) ? [...new Set(names)] : undefined;
  }
}

/** What the statements above a definition do. */
interface EarlyCode {
  /** Whether they call anything as they run. */
  readonly calls: boolean;
  /** Every name that they mention. */
  readonly names: ReadonlySet<string>;
}

function codeBefore(definition: Path, { file, intrinsics }: Analysis): EarlyCode {
  let calls = false;
  const names = new Set<string>();
  const runsCode = (path: Path): boolean =>
    isCall(path.node)
      ? !intrinsics.has(path.node) && !requiredBy(path)
      : path.is("NewExpression", "TaggedTemplateExpression", "Decorator");
  for (const statement of file.program.body.filter(({ start }) => start! < definition.start)) {
    walk(statement, (node) => void (node.type === "Identifier" && names.add(node.name)));
    definition.parent!.to(statement).walk((path) => !(calls ||= runsCode(path)) && !isFunction(path.node));
  }
  return { calls, names };
}

const topStatementOf = (path: Path): Path => path.closest(({ parent }) => !parent!.parent)!;

function declarationIn(statement: Path): Path {
  const declaration = statement.is("ExportNamedDeclaration", "ExportDefaultDeclaration") && statement.node.declaration;
  return declaration ? statement.to(declaration) : statement;
}

const isHoisted = (statement: Path): boolean => declarationIn(statement).is("FunctionDeclaration");

function hoistedAfter(definition: Path): string[] {
  const later = definition.file.program.body.filter(({ start }) => start! > definition.start);
  const functions = later.map((each) => definition.parent!.to(each)).filter(isHoisted);
  return functions.flatMap((each) => declaredNames(declarationIn(each))).map(({ node }) => node.name);
}

/**
 * Whether a module that the refinement is made from imports this file. Longer cycles are not looked for, since each
 * file that the compiler reads is one that makes a watcher compile this file again.
 */
function isInCycle({ expression, refinement }: Activation, { file, project }: Analysis): boolean {
  const moduleOf = (name: Path): ParsedFile | undefined => {
    const root = rootOf(name);
    const id = root.is("Identifier") ? findBinding(root, root.node.name)?.id : undefined;
    const { specifier, kind } = (id && importedBy(id)) ?? {};
    return specifier === undefined || isMainEntry(specifier) ? undefined : project.load(specifier, name.file, kind!);
  };
  const { root } = project.packages.of(file.filename);
  const isOwn = (other: ParsedFile): boolean => !other.isBundled && project.packages.of(other.filename).root === root;
  if (!isOwn(refinement.call.file)) return false;

  const parts = refinement.parts.filter(({ call }) => isOwn(call.file));
  const modules = new Set([
    ...[refinement, ...parts].map(({ call }) => call.file),
    ...[expression, ...parts.flatMap(({ targets }) => targets)].map(moduleOf),
  ]);
  const stemOf = (path: string): string => /([^\\/]*?)(?:\.[cm]?[jt]sx?)?$/.exec(path)![1]!;
  // Resolving takes time, and a relative specifier of this file ends in its name unless that is `index`.
  const mayName = (specifier: string): boolean =>
    !isMainEntry(specifier) &&
    (!specifier.startsWith(".") || [stemOf(specifier), "index"].includes(stemOf(file.filename)));
  return [...modules].some(
    (other) =>
      !!other &&
      other !== file &&
      isOwn(other) &&
      specifiersIn(other).some((specifier) => mayName(specifier) && project.namesEntry(specifier, other)),
  );
}

/** What a module imports or requires before its own code runs. */
function specifiersIn(file: ParsedFile): string[] {
  const program = Path.root(file);
  const required = (init: Node): string[] => {
    const source = requiredBy(program.to(isMember(init) ? init.object : init));
    return source ? [source.specifier] : [];
  };
  return file.program.body.flatMap((statement) => {
    if (statement.type === "VariableDeclaration")
      return statement.declarations.flatMap(({ init }) => (init ? required(init) : []));
    const { source, importKind, exportKind } = statement as {
      source?: t.StringLiteral;
      importKind?: string;
      exportKind?: string;
    };
    return source && importKind !== "type" && exportKind !== "type" ? [source.value] : [];
  });
}
