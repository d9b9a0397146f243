// Makes programs like a given one, in which some files have another text.
import type TS from "typescript";
import { type CompilerApi, scriptKindOf } from "./api.js";

/** This adds the properties of a tree that TypeScript leaves out of its declarations. */
interface Tree extends TS.SourceFile {
  version?: string;
  redirectInfo?: { unredirected: TS.SourceFile };
}

export interface Variant {
  /** Gives the text to put in place of a file's own. */
  readonly textOf: (filename: string) => string | undefined;
  /** A program whose structure TypeScript may reuse. */
  readonly oldProgram?: TS.Program;
  /** The program of the check views, which has files that only the views import. */
  readonly checked?: TS.Program;
  readonly options?: TS.CompilerOptions;
  readonly host?: Partial<TS.CompilerHost>;
}

/**
 * The tree of the check view of each source tree. A host keeps a source tree for as long as its text and the options
 * allow, which is just how long the other may be used. The text is kept too, because vue-tsc overwrites `tree.text`.
 */
const checkTrees = new WeakMap<TS.SourceFile, { text: string; tree: TS.SourceFile }>();

/** Whether a tree is that of a run view, in a program that may have the check views of some files. */
export function isRunView(tree: TS.SourceFile, running: TS.Program, checked: TS.Program): boolean {
  return running.getSourceFile(tree.fileName) === tree && checked.getSourceFile(tree.fileName) !== tree;
}

export class ProgramVariants {
  /** The files that only the views import. All others come from the given program, so that none is parsed twice. */
  readonly #added = new Map<string, TS.SourceFile | undefined>();

  constructor(
    private readonly ts: CompilerApi,
    private readonly given: TS.Program,
    private readonly host: TS.CompilerHost,
  ) {}

  create({ textOf, oldProgram, checked, options: changes, host: overrides }: Variant): TS.Program {
    const { ts, given, host } = this;
    const trees: typeof checkTrees = checked ? new WeakMap() : checkTrees;
    const getSourceFile: TS.CompilerHost["getSourceFile"] = (filename, settings, ...rest) => {
      const [text, source] = [textOf(filename), given.getSourceFile(filename)];
      if (text !== undefined && source) {
        if (trees.get(source)?.text !== text) {
          trees.set(source, { text, tree: ts.createSourceFile(filename, text, settings, false, scriptKindOf(source)) });
        }
        return trees.get(source)!.tree;
      }
      const known: Tree | undefined = checked?.getSourceFile(filename) ?? source;
      if (known?.fileName === filename) return known.redirectInfo?.unredirected ?? known;
      if (!this.#added.get(filename)) this.#added.set(filename, host.getSourceFile(filename, settings, ...rest));
      return this.#added.get(filename);
    };

    return ts.createProgram({
      rootNames: given.getRootFileNames(),
      options: optionsFor(given.getCompilerOptions(), changes),
      projectReferences: given.getProjectReferences(),
      configFileParsingDiagnostics: given.getConfigFileParsingDiagnostics(),
      oldProgram,
      host: {
        ...membersOf(host),
        getSourceFile,
        getSourceFileByPath: (filename, _path, ...rest) => getSourceFile(filename, ...rest),
        // A watching host would take these calls to mean that files have left its own program, and stop watching them.
        ...{ onReleaseOldSourceFile: undefined, onReleaseParsedCommandLine: undefined },
        ...overrides,
      },
    });
  }
}

/** A tool's host may be an instance of a class, whose methods a spread would miss and whose `this` they need. */
function membersOf(host: TS.CompilerHost): TS.CompilerHost {
  const members: Record<string, unknown> = {};
  for (let owner = host; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      const member: unknown = Reflect.get(host, name);
      members[name] = typeof member === "function" ? member.bind(host) : member;
    }
  }
  return members as unknown as TS.CompilerHost;
}

/**
 * Copies the options without ts-patch's program transformers, which would run again on the new program. Its source
 * transformers stay.
 */
function optionsFor(options: TS.CompilerOptions, changes: TS.CompilerOptions | undefined): TS.CompilerOptions {
  const plugins = options.plugins as { transformProgram?: boolean }[] | undefined;
  // TypeScript keeps the tree of tsconfig.json in a property that is not enumerable, which a spread would miss.
  const copy: TS.CompilerOptions = Object.defineProperties({}, Object.getOwnPropertyDescriptors(options));
  return Object.assign(copy, { plugins: plugins?.filter(({ transformProgram }) => !transformProgram) ?? [] }, changes);
}
