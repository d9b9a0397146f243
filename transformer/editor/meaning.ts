// Checks that a refactoring leaves every site with the refinements that it had. Syntax alone decides this, as it does
// for the run view.
import { Path } from "../parse/tree.js";
import type { Source } from "../parse/errors.js";
import type { Part } from "../resolve/refinements.js";
import type { Activation } from "../scope/activations.js";
import { activationsOf, keysOf, nameOf, type Subject } from "../scope/active-refinements.js";
import type { Analysis } from "../scope/analyze.js";
import { accessesAt } from "../sites/subjects.js";
import { type Edit, insertedRanges } from "../text/edits.js";
import type { Range } from "../text/positions.js";
import type { RefinedFile } from "../typescript/refined-file.js";
import { parseLeniently } from "./error-recovery.js";

/** A site, or an expression that would be a site if a refinement were active. */
export interface Use {
  readonly offset: number;
  readonly subject: Subject;
  /** The strongest activation comes first. */
  readonly activations: readonly Activation[];
}

/** A file as it is now, or as it would be after a refactoring. */
export interface Version extends Source {
  readonly refined: RefinedFile | undefined;
}

export interface Change {
  readonly before: Version;
  readonly after: Version;
  readonly edits: readonly Edit[];
}

/** Says for the user what the edits would change, and returns `undefined` if they change no meaning. */
export function changeOfMeaning(changes: readonly Change[]): string | undefined {
  if (changes.every(({ before, after }) => !before.refined && !after.refined)) return undefined;
  const [removed, inserted] = [new Answers(), new Answers()];
  for (const { before, after, edits } of changes) {
    if (before.refined?.errors.length) return `Fix this error first: ${before.refined.errors[0]!.reason}`;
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
  // The number of uses may differ: inlining copies a piece of code, and converting to an optional chain merges several
  // copies.
  const subject = removed.differenceFrom(inserted, true);
  return subject && reasonFor(subject);
}

function reasonFor(subject: Subject): string {
  const what = subject === "*" ? "reflection sees" : `answer for \`${nameOf(subject)}\``;
  return `This would change which refinements ${what}. Move the code together with its \`using\`.`;
}

/** Records what answers at each use of each member, in terms that stay the same when code moves to another file. */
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

function describe({ call, keys, form, targets }: Part): string {
  const names: string[] = [];
  for (let path: Path | undefined = call; path; path = path.parent) {
    if (path.is("VariableDeclarator")) names.push(path.to(path.node.id).text);
    if (path.is("ObjectProperty", "ClassProperty")) names.push(path.to(path.node.key).text);
  }
  return [...names, form, ...targets.map(({ text }) => withoutLayout(text)), ...keys].join();
}

function conditionOf(activation: Activation, { usings }: Analysis): string {
  const { path } = [...usings.values()].find(({ activations }) => activations.includes(activation))!;
  const { parent } = path;
  return withoutLayout((parent!.is("IfStatement") ? parent.to(parent.node.test).text : "") + path.text);
}

/** Layout is left out of a comparison, because TypeScript formats the code that it moves. */
function withoutLayout(code: string): string {
  return code.replace(/[\s;,"']/g, "");
}

export function usesIn({ refined, ...source }: Version): Use[] {
  const analysis = refined?.plan?.analysis;
  const file = analysis?.file ?? parseLeniently(source);
  const uses: Use[] = [];
  const add = (offset: number, subject: Subject): void =>
    void uses.push({
      offset,
      subject,
      activations: [...activationsOf(analysis?.active.activeListAt(subject, offset))],
    });
  if (!file) return uses;
  Path.root(file).walk((path) => {
    const isReflection = /^(send|binding|activeRefinements)$/.test(analysis?.intrinsics.get(path.node) ?? "");
    if (isReflection) add(path.start, "*");
    else for (const { kind, name, token } of accessesAt(path)) add(token.start, `${kind} ${name}`);
  });
  return uses;
}
