// Finds the refinements that a file could activate to give a receiver a member: those in scope, those that the
// project's other files export, and last the library's. Hints, quick fixes and completion all ask here.
import { posix } from "node:path";
import type { Form } from "../../runtime/define/format.js";
import { nodeAt, type Signature, type Type, type TypeSymbol } from "../check/checker.js";
import { Lookup } from "../check/lookup.js";
import { TypeFacts } from "../check/type-facts.js";
import { visibleBindings } from "../parse/bindings.js";
import { type ParsedFile, Path, specifierName } from "../parse/tree.js";
import { callKeys } from "../resolve/operators.js";
import { nameOf } from "../scope/active-refinements.js";
import { isIdentifierName } from "../text/tokens.js";
import type { Checked } from "./checked.js";
import { libraryMembersFor } from "./library-parts.js";
import type { RefinedFile } from "./refined-file.js";

/** A refinement, and what it takes to activate it. */
export interface Offer {
  readonly expression: string;
  readonly isLibrary?: boolean;
  /** The module to import the refinement from. */
  readonly specifier?: string;
  /** The end of the refinement's declaration in this file, which the `using` has to follow. */
  readonly after?: number;
}

export interface OfferedMember {
  readonly name: string;
  readonly isMethod: boolean;
  readonly offer: Offer;
  /** The library's members have none, since their types need not be in the program. */
  readonly symbol?: TypeSymbol;
}

/** A refinement of the project, as a type and its parts. */
interface Known {
  readonly type: Type;
  readonly parts: readonly { readonly type: Type; readonly form: Form }[];
}

/** A file with many errors asks for the same exports each time. */
const exportsByChecker = new WeakMap<object, (Known & { name: string; filename: string })[]>();

export class Offers {
  readonly #facts: TypeFacts;
  readonly #lookup: Lookup;

  /** @param offset the place in the source where the refinement is needed */
  constructor(
    private readonly checked: Checked,
    private readonly offset: number,
  ) {
    this.#facts = new TypeFacts(checked.types);
    this.#lookup = new Lookup(checked.types, false);
  }

  /**
   * Lists the methods and accessors that a `using` would give each of the receiver's types.
   *
   * @param only limits the result to one name
   */
  members(receiver: Type, only?: string): OfferedMember[] {
    const [facts, { types }] = [this.#facts, this.checked];
    const isWanted = (name: string): boolean => (only ?? name) === name && isIdentifierName(name) && name !== "using";
    const refinements = this.#refinements();

    const membersFor = (type: Type): OfferedMember[] => [
      ...refinements.flatMap(({ offer, parts }) =>
        parts.flatMap(({ type: part, form }) => {
          if (form === "right" || !this.#lookup.covers(part, type)) return [];
          const symbols = types.checker.getPropertiesOfType(this.#lookup.membersOf(part)!);
          return symbols.flatMap((symbol) => {
            if (!isWanted(symbol.name)) return [];
            const signatures = types.checker.getSignaturesOfType(types.checker.getTypeOfSymbol(symbol), 0);
            const isMethod = signatures.length > 0;
            const fits = isMethod ? signatures.some((each) => this.#takes(each, form, type)) : form !== "functions";
            return fits ? [{ name: symbol.name, isMethod, offer, symbol }] : [];
          });
        }),
      ),
      ...libraryMembersFor(type, types, facts)
        .filter(({ key }) => isWanted(nameOf(key)) && !key.startsWith("set "))
        .map(({ expression, key }) => ({
          name: nameOf(key),
          isMethod: key.startsWith("call "),
          offer: { expression, isLibrary: true },
        })),
    ];

    // An alternative of a union that has the member already needs no refinement.
    const keyOf = ({ name, offer }: OfferedMember): string => `${name} ${offer.expression} ${offer.specifier}`;
    const lists = facts
      .presentIn(receiver)
      .map((type) => ({ type, members: new Map(membersFor(type).map((each) => [keyOf(each), each])) }));
    const all = new Map(lists.flatMap(({ members }) => [...members]));
    const isNeeded = ({ name }: OfferedMember): boolean => lists.some(({ type }) => !facts.propertyOf(type, name));
    return [...all]
      .filter(
        ([key, member]) =>
          isNeeded(member) &&
          lists.every(({ type, members }) => members.has(key) || facts.propertyOf(type, member.name)),
      )
      .map(([, member]) => member)
      .toSorted((a, b) => Number(a.offer.isLibrary ?? false) - Number(b.offer.isLibrary ?? false));
  }

  /** Lists the refinements under which a binary operator, or `[]`, would take these operands. */
  operator(operator: string, left: Type, right: Type): Offer[] {
    const [facts, { types }] = [this.#facts, this.checked];
    const plain = /^(?:[-+*/%&|^]+|<<|>>>?)=$/.test(operator) ? [operator.slice(0, -1)] : [];
    const names = new Set([operator, ...plain].flatMap(callKeys).map(nameOf));
    const pairs = facts
      .presentIn(left)
      .flatMap((first) => facts.presentIn(right).map((second) => [first, second] as const));
    const answers = ({ type: part, form }: Known["parts"][number], operands: readonly [Type, Type]): boolean => {
      const [self, other] = form === "right" ? [operands[1], operands[0]] : operands;
      const signatures = this.#lookup.covers(part, self, other)
        ? [...names].flatMap((name) => facts.signaturesOf(this.#lookup.membersOf(part)!, name))
        : [];
      return signatures.some((each) => this.#takes(each, form, self, other));
    };
    const own = this.#refinements().filter(
      ({ parts }) => pairs.length > 0 && pairs.every((each) => parts.some((part) => answers(part, each))),
    );

    // The library's operators are those of arrays. They take another array, but for the count of `*` and the item of `<<`.
    const [[first, second] = []] = pairs;
    const takesRight =
      second &&
      (/^<</.test(operator) ||
        (/^\*/.test(operator) ? facts.isPrimitive(second) : types.checker.isArrayLikeType(second)));
    const library =
      takesRight && pairs.length === 1
        ? libraryMembersFor(first!, types, facts).filter(({ key }) => names.has(nameOf(key)))
        : [];
    return [
      ...own.map(({ offer }) => offer),
      ...[...new Set(library.map(({ expression }) => expression))].map((expression) => ({
        expression,
        isLibrary: true,
      })),
    ];
  }

  /** Whether a member's signature accepts the receiver, and the operand if one is given. */
  #takes(signature: Signature, form: Form, receiver: Type, operand?: Type): boolean {
    const self = signature.getThisParameter
      ? signature.getThisParameter()
      : (signature.thisParameter as TypeSymbol | undefined);
    const parameters =
      form === "functions" ? signature.getParameters() : [self, ...(operand ? signature.getParameters() : [])];
    if (form === "functions" && parameters.length === 0) return false;
    const isGeneric = !!signature.typeParameters?.length;
    return [receiver, ...(operand ? [operand] : [])].every((type, index) => {
      const parameter = parameters[index];
      return (
        !parameter || this.#facts.mayBePassed(type, this.checked.types.checker.getTypeOfSymbol(parameter), isGeneric)
      );
    });
  }

  /** The project's refinements that could be activated at the offset, those in scope first. */
  #refinements(): (Known & { offer: Offer })[] {
    const { types, filename, file, definers } = this.checked;
    const parsed = this.checked.parsed();
    const visible = parsed ? visibleBindings(pathAt(parsed, this.offset)) : [];
    if (!exportsByChecker.has(types.checker)) {
      const found = [...definers()].flatMap((definer) =>
        exportsOf(definer).flatMap(({ name, id }) => {
          const known = this.#read(definer.filename, definer, id);
          return known ? [{ ...known, name, filename: definer.filename }] : [];
        }),
      );
      exportsByChecker.set(types.checker, found);
    }
    const exported = exportsByChecker.get(types.checker)!;

    const inScope = visible.flatMap(({ name, kind, id }) => {
      const after = id.closest((each) => each.is("VariableDeclaration"))?.end;
      const isUsable =
        kind === "const" ? mayBeRefinement(id) && after! <= this.offset : kind === "import" && !isTypeOnly(id);
      const known = isUsable ? this.#read(filename, file, id) : undefined;
      return known
        ? [{ ...(exported.find(({ type }) => type === known.type) ?? known), offer: { expression: name, after } }]
        : [];
    });
    const importable = exported
      .filter((each) => each.filename !== filename && !visible.some(({ name }) => name === each.name))
      .filter((each) => !inScope.some(({ type }) => type === each.type))
      .map((each) => ({ ...each, offer: { expression: each.name, specifier: specifierOf(each.filename, filename) } }));
    return [...inScope, ...importable];
  }

  /** Reads the refinement that a name holds, if it holds one. */
  #read(filename: string, file: RefinedFile | undefined, id: Path): Known | undefined {
    const { types } = this.checked;
    const start = file?.view.toView(id.start) ?? id.start;
    const node = nodeAt(types, filename, { start, end: start + 1 });
    const [type] = node ? types.typesOf([node]) : [];
    const partsOf = (each: Type | undefined): Type[] => {
      if (!each || this.#facts.isAny(each)) return [];
      return types.checker.isArrayLikeType(each) ? types.checker.getTypeArguments(each).flatMap(partsOf) : [each];
    };
    const found = partsOf(type && this.#facts.typeOfProperty(type, "~types")).filter((each) =>
      this.#lookup.membersOf(each),
    );
    if (found.length === 0) return undefined;

    // A part's type does not tell which form of `refine` has made it, and the compiler does.
    const reader = file?.plan?.analysis.reader;
    const value = reader?.evaluator.attempt(() => reader.evaluator.valueOf(id));
    const parts = value?.kind === "refinement" && file!.errors.length === 0 ? reader!.resolve(id, value).parts : [];
    return {
      type: type!,
      parts: found.map((each, index) => ({
        type: each,
        form: parts.length === found.length ? parts[index]!.form : "",
      })),
    };
  }
}

/** This spares asking TypeScript about every constant in scope. */
function mayBeRefinement({ parent }: Path): boolean {
  return (
    !parent!.is("VariableDeclarator") ||
    /^(?:Call|Member)Expression$|^Identifier$|^TS|^Paren/.test(parent.node.init?.type ?? "TS")
  );
}

function isTypeOnly(id: Path): boolean {
  return id.closest(({ node }) => "importKind" in node && node.importKind === "type") !== undefined;
}

function exportsOf({ plan }: RefinedFile): { name: string; id: Path }[] {
  if (!plan?.analysis.intrinsics.size) return [];
  const root = Path.root(plan.analysis.file);
  return root.node.body.flatMap((node) => {
    if (node.type !== "ExportNamedDeclaration" || node.source) return [];
    const [statement, { declaration }] = [root.to(node), node];
    const declared =
      declaration?.type === "VariableDeclaration"
        ? declaration.declarations.map((each) => statement.to(declaration).to(each).to(each.id))
        : [];
    const listed = node.specifiers.flatMap((each) =>
      each.type === "ExportSpecifier"
        ? [{ name: specifierName(each.exported), id: statement.to(each).to(each.local) }]
        : [],
    );
    return [...declared.flatMap((id) => (id.is("Identifier") ? [{ name: id.node.name, id }] : [])), ...listed].filter(
      ({ name }) => name !== "default",
    );
  });
}

function pathAt(file: ParsedFile, offset: number): Path {
  let innermost: Path = Path.root(file);
  innermost.walk((path) => {
    const holdsOffset = !path.parent || (path.start <= offset && offset < path.end);
    if (holdsOffset) innermost = path;
    return holdsOffset;
  });
  return innermost;
}

/** A relative specifier that ends in `.js`, which every kind of module resolution accepts. */
function specifierOf(target: string, importer: string): string {
  const path = posix.relative(posix.dirname(importer), target).replace(/\.([cm]?)tsx?$/, ".$1js");
  return path.startsWith("../") ? path : `./${path}`;
}
