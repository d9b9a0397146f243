// The files of a project that use refinements, and which of their check views can still be trusted.
import { resolve } from "node:path";
import type { Plan } from "../check/plan.js";
import type { Query } from "../check/queries.js";
import type { Range } from "../text/positions.js";
import { type OpenOptions, RefinedFile } from "../typescript/refined-file.js";
import { parsableText, recoverFromSyntaxError } from "./error-recovery.js";

export type ReadFile = (filename: string) => string | undefined;

export class RefinedFiles {
  readonly byName = new Map<string, RefinedFile>();
  /** The files whose check views agree with the types of the present program. */
  readonly upToDate = new Set<string>();
  /** For each file, this has the texts of the modules that its refinement expressions led through. */
  readonly #read = new WeakMap<RefinedFile, Map<string, string | undefined>>();

  /** @param before the file as it was before an edit */
  open(
    filename: string,
    text: string,
    { readFile, ...options }: Omit<OpenOptions, "recover"> & { readFile: ReadFile },
    before = this.byName.get(filename),
  ): void {
    // While a refinement's file has an unfinished line, the files that use it must keep their refined members.
    const readParsable: ReadFile = (name) => {
      const current = readFile(name);
      return current === undefined ? undefined : parsableText(resolve(name), current);
    };
    const file = RefinedFile.open(filename, text, {
      ...options,
      readFile: readParsable,
      recover: recoverFromSyntaxError,
    });
    this.upToDate.delete(filename);
    if (!file) return void this.byName.delete(filename);
    this.byName.set(filename, file);
    this.#read.set(file, new Map(file.dependencies.map((name) => [name, readFile(name)])));
    if (file.plan && before?.plan) assumeAsBefore(file.plan, before.plan);
  }

  /** Whether a file's refinement expressions have to be resolved again, although its own text is the same. */
  isStale(filename: string, readFile: ReadFile): boolean {
    const file = this.byName.get(filename);
    if (!file) return false;
    return file.errors.length > 0 || [...this.#read.get(file)!].some(([name, text]) => readFile(name) !== text);
  }
}

/** Most sites survive an edit. Starting from their old answers saves a pass, and each answer is still verified. */
function assumeAsBefore(plan: Plan, before: Plan): void {
  const keyOf = ({ analysis }: Plan, { kind, name, optional, candidates }: Query, { start, end }: Range): string => {
    const members = candidates.map(({ alias, member }) => `${alias.part.call.file.filename} ${member}`);
    return [kind, name, optional, ...members, analysis.file.text.slice(start, end)].join("\0");
  };
  const answers = new Map<string, ReturnType<Plan["refined"]>[]>();
  for (const [query, receiver] of before.queries) {
    const key = keyOf(before, query, receiver);
    if (!answers.get(key)?.push(before.answers.get(query))) answers.set(key, [before.answers.get(query)]);
  }
  for (const [query, receiver] of plan.queries) {
    const answer = answers.get(keyOf(plan, query, receiver))?.shift();
    // An answer that narrows the code after its call depends on more than the key holds, so it is not reused.
    if (answer && answer.arms.every(({ effect }) => !effect)) plan.answers.set(query, answer);
  }
}
