// A second language service for one project, which reads each refined file's check view in place of its source.
import type TS from "typescript";
import type { TypeScript } from "../../typescript/program/api.js";
import { resolutionsOf } from "../../typescript/program/resolutions.js";

/**
 * These methods of the project's host are passed on unchanged. The last few are internal to TypeScript and optional,
 * and it uses them to complete imports.
 */
const SHARED =
  `getCompilationSettings getNewLine getScriptFileNames getScriptKind getProjectReferences getCurrentDirectory
  getLocalizedDiagnosticMessages getCancellationToken getDefaultLibFileName useCaseSensitiveFileNames readDirectory
  readFile realpath fileExists directoryExists getDirectories getParsedCommandLine useSourceOfProjectReferenceRedirect
  getGlobalTypingsCacheLocation getPackageJsonAutoImportProvider getPackageJsonsVisibleToFile
  getNearestAncestorDirectoryWithPackageJson isKnownTypesPackageName getSymlinkCache`.split(/\s+/);

type Tree = TS.SourceFile & { version: string };

export class ViewService {
  readonly service: TS.LanguageService;
  /** The trees that the project's own program does not have. */
  readonly #trees = new Map<string, { stamp: string; tree: TS.SourceFile }>();
  readonly #versions = new WeakMap<object, string>();
  #version = 0;
  #viewCount = 0;
  #source!: TS.Program;
  #resolutions: unknown;
  #hasNewResolutions = false;
  #packages: TS.ModuleResolutionCache | undefined;

  constructor(
    private readonly ts: TypeScript,
    private readonly project: TS.LanguageServiceHost,
    private readonly files: ReadonlyMap<string, { readonly view: { readonly text: string } }>,
  ) {
    this.service = ts.createLanguageService(this.#host(), this.#registry());
  }

  /**
   * Gives the program of the check views as they are now.
   *
   * @param source the project's own program
   */
  load(source: TS.Program): TS.Program {
    const { resolvedModules } = resolutionsOf(source);
    this.#hasNewResolutions = resolvedModules !== this.#resolutions;
    [this.#source, this.#resolutions] = [source, resolvedModules];
    // Without a cache, TypeScript parses a package's `package.json` again for each of its files, to learn their format.
    this.#packages = this.ts.createModuleResolutionCache(source.getCurrentDirectory(), (name) => name);
    this.#version++;
    return this.service.getProgram()!;
  }

  #host(): TS.LanguageServiceHost {
    const { ts, project, files } = this;
    const methods = project as unknown as Record<string, ((...args: unknown[]) => unknown) | undefined>;
    const shared = Object.fromEntries(SHARED.map((name) => [name, methods[name]?.bind(project)]));
    const own: Partial<TS.LanguageServiceHost> &
      Pick<TS.CompilerHost, "hasInvalidatedResolutions" | "getModuleResolutionCache"> = {
      getModuleResolutionCache: () => this.#packages,
      getProjectVersion: () => String(this.#version),
      hasInvalidatedResolutions: () => this.#hasNewResolutions,
      getScriptVersion: (name) => {
        const view = files.get(name)?.view;
        if (!view) return this.#sourceTree(name)?.version ?? project.getScriptVersion(name);
        if (!this.#versions.has(view)) this.#versions.set(view, `view ${++this.#viewCount}`);
        return this.#versions.get(view)!;
      },
      getScriptSnapshot: (name) => {
        const text = files.get(name)?.view.text ?? this.#sourceTree(name)?.text;
        return text === undefined ? project.getScriptSnapshot(name) : ts.ScriptSnapshot.fromString(text);
      },
      // Calling the project's resolver would disturb its watchers and reference counts, so only its results are reused.
      resolveModuleNameLiterals: (literals, importer, reference, options, tree) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(tree, literal, reference?.commandLine.options ?? options);
          const known = resolutionsOf(this.#source).getResolvedModule(tree, literal.text, mode);
          return known ?? ts.resolveModuleName(literal.text, importer, options, host, undefined, reference, mode);
        }),
    };
    const host = { ...shared, ...own } as TS.LanguageServiceHost;
    return host;
  }

  #sourceTree(name: string): Tree | undefined {
    const tree = this.#source.getSourceFile(name) as (Tree & { redirectInfo?: { unredirected: Tree } }) | undefined;
    return tree?.fileName === name ? (tree.redirectInfo?.unredirected ?? tree) : undefined;
  }

  /** Gives out the project's own tree for every file that has no view, so that none is parsed twice. */
  #registry(): TS.DocumentRegistry {
    const get: TS.DocumentRegistry["acquireDocumentWithKey"] = (
      name,
      _path,
      _host,
      key,
      snapshot,
      version,
      kind,
      settings,
    ) => {
      const shared = this.files.has(name) ? undefined : this.#sourceTree(name);
      if (shared) return shared;
      const stamp = `${key} ${version} ${kind} ${(settings as TS.CreateSourceFileOptions).impliedNodeFormat}`;
      if (this.#trees.get(name)?.stamp !== stamp) {
        const tree = this.ts.createLanguageServiceSourceFile(name, snapshot, settings!, version, false, kind);
        this.#trees.set(name, { stamp, tree });
      }
      return this.#trees.get(name)!.tree;
    };
    const release = (path: string): void => void this.#trees.delete(path);
    return {
      ...this.ts.createDocumentRegistry(),
      acquireDocumentWithKey: get,
      updateDocumentWithKey: get,
      releaseDocumentWithKey: release,
    };
  }
}
