// A refactoring copies the code that it moves, so it cannot be given a check view. It gets the source with a stand-in
// for each `using` statement, and a checker that answers with the types of the check view.
import type TS from "typescript";
import { withLabelledStandIns } from "../../parse/stand-ins.js";
import type { TypeScript } from "../../typescript/program/api.js";
import type { RefinedFile } from "../../typescript/refined-file.js";
import { checkerWithViewTypes } from "./view-types.js";
import { ViewService } from "./view-service.js";
import type { Snapshot } from "./workspace.js";

type StandIns = { readonly view: { readonly text: string } };

export class StandInService {
  readonly #files = new Map<string, StandIns>();
  readonly #made = new WeakMap<RefinedFile, StandIns>();
  #service: ViewService | undefined;

  constructor(
    private readonly ts: TypeScript,
    private readonly host: TS.LanguageServiceHost,
  ) {}

  /** @param other a text to read in the file's place. The check view is not of that text, so its types are not used. */
  ask<Result>(
    snapshot: Snapshot,
    filename: string,
    question: (service: TS.LanguageService) => Result,
    other?: RefinedFile,
  ): Result {
    this.#files.clear();
    for (const [name, file] of [...snapshot.files, ...(other ? [[filename, other] as const] : [])]) {
      if (!this.#made.has(file))
        this.#made.set(file, {
          view: { text: file.plan ? withLabelledStandIns(file.text, file.plan.analysis.file) : file.text },
        });
      const made = this.#made.get(file)!;
      if (file === other || made.view.text !== file.text) this.#files.set(name, made);
    }
    const views = (this.#service ??= new ViewService(this.ts, this.host, this.#files));
    const program = views.load(snapshot.source);
    if (other) return question(views.service);

    const { getTypeChecker } = program;
    let checker: TS.TypeChecker | undefined;
    program.getTypeChecker = () => (checker ??= checkerWithViewTypes(snapshot, program, getTypeChecker(), filename));
    try {
      return question(views.service);
    } finally {
      program.getTypeChecker = getTypeChecker;
    }
  }

  dispose(): void {
    this.#service?.service.dispose();
  }
}
