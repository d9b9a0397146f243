// The program of the run views, from which JavaScript is emitted. It is never checked.
import type TS from "typescript";
import { needsTypesToEmit } from "../isolated-emit.js";
import type { ProjectFile } from "../project-file.js";
import type { CompilerApi } from "./api.js";
import type { Checked } from "./check-program.js";
import { isModule, resolutionsOf } from "./resolutions.js";
import { ProgramVariants } from "./variants.js";

/**
 * A tree takes much memory, so the files are emitted in about this many batches. Each batch costs a program of its own,
 * so it has at least this many characters of source.
 */
const BATCHES = 8;
const SMALLEST_BATCH = 1_000_000;

export class RunProgram {
  /** The files that the present program has the run views of, and those that have been asked for so far. */
  #batch = new Set<string>();
  readonly #asked = new Set<string>();
  #batchSize: number;
  #program: TS.Program | undefined;
  /** The last program of the run views, if the check views have had the same imports ever since. */
  #oldProgram: TS.Program | undefined;

  constructor(
    private readonly ts: CompilerApi,
    private readonly given: TS.Program,
    private readonly host: TS.CompilerHost,
    private readonly checked: Checked,
    last: RunProgram | undefined,
  ) {
    const { refined } = checked.files;
    const characters = [...refined.values()].reduce((sum, { text }) => sum + text.length, 0);
    this.#batchSize = refined.size * Math.max(SMALLEST_BATCH / characters, 1 / BATCHES);
    const importsOf = ({ program }: Checked): unknown => resolutionsOf(program).resolvedModules;
    if (last && importsOf(last.checked) === importsOf(checked)) this.#oldProgram = last.#program ?? last.#oldProgram;
  }

  /**
   * Gives a program that has a file's run view, and those of the files that are likely to be emitted next. For all others
   * the check view will do, which is parsed already and has the same exports.
   */
  holding({ filename }: ProjectFile): TS.Program {
    const { files } = this.checked;
    if (!this.#batch.has(filename)) {
      // Files are emitted in the program's order as a rule. In any other order, small batches would take far too long.
      if ([...this.#batch].some((name) => !this.#asked.has(name))) this.#batchSize *= 2;
      // TypeScript's builder may emit files that no change has reached, where a language service asks for only one.
      const wantsOld = !files.isNew(filename) && this.#program !== undefined;
      const likely = [...files.refined.keys()].filter(
        (name) => !this.#asked.has(name) && (wantsOld || files.isNew(name)),
      );
      this.#batch = new Set([filename, ...likely.slice(0, this.#batchSize)]);
      this.#program = this.#create();
    }
    this.#asked.add(filename);
    return this.#program!;
  }

  #create(): TS.Program {
    const { ts, given, host } = this;
    const { program: checked, files } = this.checked;
    const [batch, oldProgram] = [this.#batch, this.#program ?? this.#oldProgram];
    this.#oldProgram = undefined;
    return new ProgramVariants(ts, given, host).create({
      textOf: (name) => (batch.has(name) ? files.refined.get(name)!.views.run : undefined),
      oldProgram,
      checked,
      options: { noCheck: true, noEmitOnError: false, ...(this.#needsNoTypes() && { isolatedModules: true }) },
      host: resolvingAs(ts, checked),
    });
  }

  #needsNoTypes(): boolean {
    const { program, files } = this.checked;
    const areModules = [...files.refined.keys()].every((name) => isModule(this.given.getSourceFile(name)!));
    return areModules && !program.getSourceFiles().some(needsTypes);
  }
}

const enumSearches = new WeakMap<TS.SourceFile, boolean>();

function needsTypes(tree: TS.SourceFile): boolean {
  if (!enumSearches.has(tree)) enumSearches.set(tree, needsTypesToEmit(tree.text, tree.isDeclarationFile));
  return enumSearches.get(tree)!;
}

/** The imports that the run views add lead nowhere, which keeps their declarations from being loaded. */
function resolvingAs(ts: CompilerApi, checked: TS.Program): Partial<TS.CompilerHost> {
  return {
    resolveModuleNameLiterals: (literals, _name, _reference, options, tree) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(tree, literal, options);
        return resolutionsOf(checked).getResolvedModule(tree, literal.text, mode) ?? { resolvedModule: undefined };
      }),
  };
}
