// ProgramVariants like a given one, in which some files have another text.
import type TS from "typescript";
import type { CompilerApi } from "./api.js";

/** With the properties that TypeScript leaves out of its declarations. */
interface Tree extends TS.SourceFile {
  version?: string;
  scriptKind?: TS.ScriptKind;
  redirectInfo?: { unredirected: TS.SourceFile };
}

export class ProgramVariants {
  /** Every tree that was made here. All others are the given program's, so that no file is parsed twice. */
  readonly #trees = new Map<string, TS.SourceFile | undefined>();

  constructor(
    private readonly ts: CompilerApi,
    private readonly given: TS.Program,
    private readonly host: TS.CompilerHost,
    /** A later program, which may have files that only the views import. */
    private readonly later?: TS.Program,
  ) {}

  /** @param textOf the text to put in place of a file's own */
  create(
    textOf: (filename: string) => string | undefined,
    {
      oldProgram,
      options: changes,
      host: overrides,
    }: { oldProgram?: TS.Program; options?: TS.CompilerOptions; host?: Partial<TS.CompilerHost> },
  ): TS.Program {
    const { ts, given, host } = this;
    const getSourceFile: TS.CompilerHost["getSourceFile"] = (filename, settings, ...rest) => {
      const text = textOf(filename);
      const original: Tree | undefined = given.getSourceFile(filename) ?? this.later?.getSourceFile(filename);
      if (text === undefined && original?.fileName === filename) return original.redirectInfo?.unredirected ?? original;

      const known = this.#trees.get(filename);
      if (known && (text === undefined || known.text === text)) return known;
      const tree =
        text === undefined
          ? host.getSourceFile(filename, settings, ...rest)
          : ts.createSourceFile(filename, text, settings, false, original?.scriptKind);
      this.#trees.set(filename, tree);
      return tree;
    };

    return ts.createProgram({
      rootNames: given.getRootFileNames(),
      options: optionsFor(given.getCompilerOptions(), changes),
      projectReferences: given.getProjectReferences(),
      configFileParsingDiagnostics: given.getConfigFileParsingDiagnostics(),
      oldProgram,
      host: {
        ...host,
        getSourceFile,
        getSourceFileByPath: (filename, _path, ...rest) => getSourceFile(filename, ...rest),
        // A watching host would take these calls to mean that files have left its own program, and stop watching them.
        ...{ onReleaseOldSourceFile: undefined, onReleaseParsedCommandLine: undefined },
        ...overrides,
      },
    });
  }
}

/**
 * Without ts-patch's program transformers, which would be run again on the new program. Its source transformers stay.
 */
function optionsFor(options: TS.CompilerOptions, changes: TS.CompilerOptions | undefined): TS.CompilerOptions {
  const plugins = options.plugins as { transformProgram?: boolean }[] | undefined;
  // The tree of tsconfig.json is a property that a spread would miss.
  const copy: TS.CompilerOptions = Object.defineProperties({}, Object.getOwnPropertyDescriptors(options));
  return Object.assign(copy, { plugins: plugins?.filter(({ transformProgram }) => !transformProgram) ?? [] }, changes);
}
