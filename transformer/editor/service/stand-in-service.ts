// A refactoring copies the code that it moves, so it cannot be given a check view. It gets the source, with a stand-in
// for each `using` statement that keeps the operands and every position, and a checker that has the types of the view.
import type TS from "typescript";
import type { Path, UsingStatement } from "../../parse/tree.js";
import { KEYWORD } from "../../parse/using-statements.js";
import { applyEdits, type Edit } from "../../text/edits.js";
import { skipTrivia } from "../../text/tokens.js";
import type { TypeScript } from "../../typescript/program/api.js";
import type { RefinedFile } from "../../typescript/refined-file.js";
import { checkerWithViewTypes } from "./view-types.js";
import { ViewService } from "./view-service.js";
import type { Snapshot } from "./workspace.js";

type StandIns = { readonly view: { readonly text: string } };

const NAME = "_$_$";

export class StandInService {
  readonly #files = new Map<string, StandIns>();
  readonly #made = new WeakMap<RefinedFile, StandIns>();
  #service: ViewService | undefined;

  constructor(
    private readonly ts: TypeScript,
    private readonly host: TS.LanguageServiceHost,
  ) {}

  /** @param other a text to read in the file's place. The view is not of that text, so its types are not used */
  ask<Result>(
    snapshot: Snapshot,
    filename: string,
    question: (service: TS.LanguageService) => Result,
    other?: RefinedFile,
  ): Result {
    this.#files.clear();
    for (const [name, file] of [...snapshot.files, ...(other ? [[filename, other] as const] : [])]) {
      if (!this.#made.has(file)) this.#made.set(file, { view: { text: withStandIns(file) } });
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

/** `using A, B;` → `_$_$: A, B;`, and in a class `_$_$= A^ B;` */
function withStandIns({ text, plan }: RefinedFile): string {
  const paths = [...(plan?.analysis.usings.values() ?? [])].map(({ path }) => path);
  return applyEdits(
    text,
    paths.flatMap((path) => (path.is("UsingStatement") ? standInFor(path) : [])),
  );
}

function standInFor({ node, parent, file }: Path<UsingStatement>): Edit[] {
  const keyword = { start: node.start, end: node.start + KEYWORD.length };
  if (!parent!.is("ClassBody")) return [{ ...keyword, text: `${NAME}:` }];
  const commas = node.operands.slice(0, -1).map(({ end }) => skipTrivia(file.text, end!));
  return [{ ...keyword, text: `${NAME}=` }, ...commas.map((start) => ({ start, end: start + 1, text: "^" }))];
}

/** Puts the statements back into code that TypeScript has printed. */
export function withoutStandIns(code: string): string {
  return code
    .replace(/_\$_\$:\s*/g, `${KEYWORD} `)
    .replace(
      /_\$_\$\s*=\s*((?:\s*\^\s*|[^;\r\n])*)/g,
      (_, list: string) => `${KEYWORD} ${list.replace(/\s*\^/g, ",")}`,
    );
}
