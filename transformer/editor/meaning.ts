// Whether edits leave every call, access and operator with the refinements that it had. Syntax alone decides, as it
// does for what runs.
import { roleOf } from "../parse/roles.js";
import { forEachChild, isMember, memberName, Path, rangeOf } from "../parse/tree.js";
import type { Source } from "../parse/errors.js";
import { isOperatorKey } from "../resolve/operators.js";
import type { Part } from "../resolve/refinements.js";
import type { Activation } from "../scope/activations.js";
import { activationsOf, keysOf, nameOf, type Subject } from "../scope/active-refinements.js";
import type { Analysis } from "../scope/analyze.js";
import { operatorToken } from "../sites/operators.js";
import { type Edit, insertedRanges } from "../text/edits.js";
import type { Range } from "../text/positions.js";
import type { RefinedFile } from "../typescript/refined-file.js";
import { parseLeniently } from "./error-recovery.js";

/** A place where a refinement answers, or would if one were active. */
export interface Use {
  readonly offset: number;
  readonly subject: Subject;
  /** Strongest first. */
  readonly activations: readonly Activation[];
}

/** A file as it is, or as it would be. */
export interface Version extends Source {
  readonly refined: RefinedFile | undefined;
}

export interface Change {
  readonly before: Version;
  readonly after: Version;
  readonly edits: readonly Edit[];
}

/** What the edits would change, in words for the user. `undefined` if nothing. */
export function changeOfMeaning(changes: readonly Change[]): string | undefined {
  if (changes.every(({ before, after }) => !before.refined && !after.refined)) return undefined;
  const [removed, inserted] = [new Answers(), new Answers()];
  for (const { before, after, edits } of changes) {
    if (before.refined?.errors.length) return `Mend this error first: ${before.refined.errors[0]!.reason}`;
    if (after.refined?.errors.length) return `The result would not compile: ${after.refined.errors[0]!.reason}`;

    const [was, is] = [new Answers(), new Answers()];
    const sort = (version: Version, ranges: readonly Range[], edited: Answers, kept: Answers): void => {
      for (const use of usesIn(version)) {
        const isEdited = ranges.some(({ start, end }) => start <= use.offset && use.offset < end);
        if (isEdited || use.activations.length > 0)
          (isEdited ? edited : kept).add(use, version.refined?.plan?.analysis);
      }
    };
    sort(before, edits, removed, was);
    sort(after, insertedRanges(edits), inserted, is);
    const subject = was.differenceFrom(is, false);
    if (subject) return reasonFor(subject);
  }
  // Inlining makes several copies of a piece of code, and an optional chain makes one of several.
  const subject = removed.differenceFrom(inserted, true);
  return subject && reasonFor(subject);
}

function reasonFor(subject: Subject): string {
  const what = subject === "*" ? "reflection sees" : `answer for \`${nameOf(subject)}\``;
  return `This would change which refinements ${what}. Move the code together with its \`using\`.`;
}

/** For each subject, what answers at each of its uses, in terms that survive a move to another file. */
class Answers {
  readonly #all = new Map<Subject, string[]>();

  add({ subject, activations }: Use, analysis: Analysis | undefined): void {
    const answers = ({ keys }: Part): boolean => subject === "*" || keysOf(subject).some((key) => keys.has(key));
    const described = activations.flatMap((activation) => {
      const condition = activation.isConditional ? conditionOf(activation, analysis!) : "";
      return activation.refinement.parts.filter(answers).map((part) => `${describe(part)} ${condition}`);
    });
    if (!this.#all.get(subject)?.push(described.join("\n"))) this.#all.set(subject, [described.join("\n")]);
  }

  differenceFrom(other: Answers, allowsCopies: boolean): Subject | undefined {
    return [...this.#all.keys(), ...other.#all.keys()].find((subject) => {
      const lists = [this.#all.get(subject) ?? [], other.#all.get(subject) ?? []];
      const isCopied = allowsCopies && lists[0]!.length !== lists[1]!.length;
      const [ours, theirs] = lists.map((list) => JSON.stringify([...(isCopied ? new Set(list) : list)].sort()));
      return lists.flat().some(Boolean) && ours !== theirs;
    });
  }
}

function describe({ call, keys, isStatic }: Part): string {
  const names: string[] = [];
  for (let path: Path | undefined = call; path; path = path.parent) {
    if (path.is("VariableDeclarator")) names.push(path.to(path.node.id).text);
    if (path.is("ObjectProperty", "ClassProperty")) names.push(path.to(path.node.key).text);
  }
  return [...names, isStatic, withoutLayout(call.to(call.node.arguments[0]!).text), ...keys].join();
}

function conditionOf(activation: Activation, { usings }: Analysis): string {
  const { path } = [...usings.values()].find(({ activations }) => activations.includes(activation))!;
  const { parent } = path;
  return withoutLayout((parent!.is("IfStatement") ? parent.to(parent.node.test).text : "") + path.text);
}

/** TypeScript prints what it moves afresh. */
function withoutLayout(code: string): string {
  return code.replace(/[\s;,"']/g, "");
}

export function usesIn({ refined, ...source }: Version): Use[] {
  const analysis = refined?.plan?.analysis;
  const file = analysis?.file ?? parseLeniently(source);
  const uses: Use[] = [];
  const pending: Path[] = file ? [Path.root(file)] : [];
  for (let path = pending.pop(); path; path = pending.pop()) {
    const isReflection = /^(send|binding|activeRefinements)$/.test(analysis?.intrinsics.get(path.node) ?? "");
    for (const [offset, subject] of isReflection ? ([[path.start, "*"]] as const) : subjectsAt(path)) {
      uses.push({ offset, subject, activations: [...activationsOf(analysis?.active.chainAt(subject, offset))] });
    }
    forEachChild(path.node, (child) => pending.push(path.to(child)));
  }
  return uses;
}

/** What a node asks about, each with the offset of a token that is the node's own. */
function subjectsAt(path: Path): [offset: number, subject: Subject][] {
  const { node } = path;
  const operator = (offset: number, key: string): [number, Subject][] =>
    isOperatorKey(key) ? [[offset, `call ${key}`]] : [];
  if (path.is("BinaryExpression")) return operator(operatorToken(path).start, path.node.operator);
  if (path.is("AssignmentExpression")) return operator(operatorToken(path).start, path.node.operator.slice(0, -1));
  if (node.type === "UnaryExpression") {
    const isLiteral = node.operator !== "~" && /^(Numeric|BigInt)Literal$/.test(node.argument.type);
    return isLiteral ? [] : operator(path.start, node.operator.replace(/[-+]/, "$&@"));
  }
  if (node.type === "TemplateLiteral") return node.quasis.slice(0, -1).map(({ end }) => [end!, "call toString"]);
  if (!isMember(node)) return [];

  const [name, { kind }] = [memberName(node), roleOf(path)];
  const offset = node.computed ? path.end - 1 : rangeOf(node.property).start;
  const [isRead, isWritten] = [kind === "read" || kind === "update", kind === "assign" || kind === "update"];
  const subjects: (Subject | false)[] = [
    name !== undefined && (kind === "call" || kind === "tag") && `call ${name}`,
    name !== undefined && isRead && `get ${name}`,
    name !== undefined && isWritten && `set ${name}`,
    node.computed && isRead && "call []",
    node.computed && isWritten && "call []=",
  ];
  return subjects.flatMap((subject): [number, Subject][] => (subject ? [[offset, subject]] : []));
}
