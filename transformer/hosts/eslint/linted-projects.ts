// The check views for the programs that typescript-eslint makes, kept from one linted file to the next.
import type TS from "typescript";
import { type Snapshot, Workspace } from "../../editor/service/workspace.js";
import Patch from "../../system/patch.cjs";
import type { TypeScript } from "../../typescript/program/api.js";
import { withPlainPrograms } from "../../typescript/program/program.js";

const REDIRECTS = new Patch({
  package: "typescript",
  tested: ["6.0"],
  expects: "the method `isSourceOfProjectReferenceRedirect` of a program",
});

/**
 * The source of each tree that was parsed from the list form. The parser's program still holds such a tree after its
 * file is linted.
 */
const sources = new WeakMap<TS.SourceFile, string>();
const projects = new Map<unknown, LintedProject>();

/**
 * Returns the check views that the types of one linted file depend on.
 *
 * @param text the source of that file
 */
export function snapshotFor(ts: TypeScript, program: TS.Program, tree: TS.SourceFile, text: string): Snapshot {
  if (text !== tree.text) sources.set(tree, text);
  const key = program.getCompilerOptions().configFilePath;
  if (!projects.get(key)?.canFollow(ts, program)) projects.set(key, new LintedProject(ts, program));
  return projects.get(key)!.snapshot(program, tree.fileName);
}

class LintedProject {
  readonly #workspace: Workspace;

  constructor(
    private readonly ts: TypeScript,
    private program: TS.Program,
  ) {
    const { sys } = ts;
    const host: TS.LanguageServiceHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      getCompilationSettings: () => this.program.getCompilerOptions(),
      getScriptFileNames: () => [...this.program.getRootFileNames()],
      getProjectReferences: () => this.program.getProjectReferences(),
      getCurrentDirectory: () => this.program.getCurrentDirectory(),
      getScriptKind: (name) => (this.program.getSourceFile(name) as { scriptKind?: TS.ScriptKind })?.scriptKind ?? 0,
      getScriptVersion: () => undefined!,
      getScriptSnapshot(name) {
        const text = sys.readFile(name);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      getDefaultLibFileName: (options) => ts.getDefaultLibFilePath(options),
      useSourceOfProjectReferenceRedirect: () => readsReferencedSources(this.program),
      useCaseSensitiveFileNames: () => sys.useCaseSensitiveFileNames,
      readFile: sys.readFile,
      fileExists: sys.fileExists,
      readDirectory: sys.readDirectory,
      directoryExists: sys.directoryExists,
      getDirectories: sys.getDirectories,
      realpath: sys.realpath,
    };
    const service = { getProgram: () => this.program } as TS.LanguageService;
    this.#workspace = new Workspace(ts, service, host, { textOf: (tree) => sources.get(tree) ?? tree.text });
  }

  /**
   * Whether the check views can be brought up to date for a program. A change shows only in the versions of the
   * program's trees, and a program that is made for a single run has no versions.
   */
  canFollow(ts: TypeScript, program: TS.Program): boolean {
    const hasVersions = (program.getSourceFiles()[0] as { version?: string } | undefined)?.version !== undefined;
    return ts === this.ts && (hasVersions || program === this.program);
  }

  snapshot(program: TS.Program, filename: string): Snapshot {
    this.program = program;
    return withPlainPrograms(() => this.#workspace.snapshot(filename));
  }
}

/** An editor's program has the sources of the projects that it refers to, and a compiler's has their declarations. */
function readsReferencedSources(program: TS.Program): boolean {
  const internal = program as { isSourceOfProjectReferenceRedirect?(name: string): boolean };
  const isRedirected = REDIRECTS.found(internal.isSourceOfProjectReferenceRedirect);
  return program.getSourceFiles().some(({ fileName }) => isRedirected(fileName));
}
