import type { ModuleFormat } from "../parse/module-format.js";
import { Path } from "../parse/tree.js";
import type { Analysis } from "../scope/analyze.js";
import { findSites, type Sites } from "../sites/find-sites.js";
import { mentionTest } from "../sites/mentions.js";
import type { SiteOptions } from "../sites/site.js";
import { isHoistedMock, MOCK_PREFIX } from "../sites/test-runners.js";
import { Names } from "../text/names.js";
import { Placements } from "./helper-placement.js";
import { Imports } from "./imports.js";
import { RunViewRewrites } from "./rewrites.js";
import { isDeclaredStrict } from "./strictness.js";

export interface EmitOptions extends Pick<SiteOptions, "ambientEnums"> {
  /**
   * Whether the output checks, as it loads, that the refinements of its package still have the members that it was
   * compiled for. A host that compiles a file again whenever one of its dependencies changes can turn that off.
   */
  readonly checksStaleness?: boolean;
  /** Whether other code uses the file's imports, as the rest of a component does those of its script. */
  readonly sharesScope?: boolean;
  /** Whether a compiler that runs later finds changes by their assignments, as Svelte's does. */
  readonly marksWrites?: boolean;
  /**
   * Given for a bundler's production build, where each member of a refinement gets a dispatcher of its own, so that the
   * bundler can drop those that no site calls. An exported refinement is split only in a file that passes this test,
   * which must be compiled with the same option, since its module gains an export for each dispatcher.
   */
  readonly splitsMembersOf?: (filename: string) => boolean;
  /** Whether a bundle will import the runtime and not hold it, so that split members may meet an older one. */
  readonly runtimeIsExternal?: boolean;
}

/** The file that is being rewritten, and the owners of what is generated for it. */
export class FileContext {
  readonly rewrites: RunViewRewrites;
  readonly sites: Sites;
  readonly names: Names;
  readonly placements: Placements;
  readonly imports: Imports;
  readonly checksStaleness: boolean;
  readonly sharesScope: boolean;
  readonly runtimeIsExternal: boolean;
  readonly splitsMembersOf: EmitOptions["splitsMembersOf"];

  constructor(
    readonly analysis: Analysis,
    readonly format: ModuleFormat,
    {
      checksStaleness = true,
      sharesScope = false,
      splitsMembersOf,
      runtimeIsExternal = false,
      ambientEnums,
    }: EmitOptions,
  ) {
    this.checksStaleness = checksStaleness;
    this.sharesScope = sharesScope;
    this.runtimeIsExternal = runtimeIsExternal;
    this.splitsMembersOf = format === "module" ? splitsMembersOf : undefined;
    this.rewrites = new RunViewRewrites(analysis.file);
    this.sites = findSites(analysis, { isWanted: mentionTest(analysis), ambientEnums });
    this.names = this.sites.all.some(({ path }) => isHoistedMock(path))
      ? new Names(analysis.file.text.match(/mock__[\w$]*/g) ?? [], MOCK_PREFIX)
      : new Names(analysis.takenNames);
    this.placements = new Placements(Path.root(analysis.file));
    this.imports = new Imports(this.names, this.placements.top.functions, analysis);
  }

  isStrict(path: Path): boolean {
    return this.format === "module" || isDeclaredStrict(path);
  }

  /**
   * Declares a function of one expression, and returns its name.
   *
   * @param body given that name
   */
  declareHelper(
    hint: string,
    parameters: string[],
    body: (name: string) => string,
    placement = this.placements.top,
  ): string {
    const name = this.names.fresh(hint);
    const text = `function ${name}(${parameters.join(", ")}) { return ${body(name)}; }`;
    placement.functions.push(text);
    return name;
  }

  /** A variable for a value that is read back before any other code can run. */
  scratch(site: Path): string {
    const placement = this.placements.bodyAround(site);
    if (!placement.scratch) placement.variables.push((placement.scratch = this.names.fresh("t")));
    return placement.scratch;
  }

  /** A variable of the site's own, which keeps its value while other code runs, even the same site again. */
  temporary(site: Path, hint: string): string {
    const name = this.names.fresh(hint);
    this.placements.around(site).variables.push(name);
    return name;
  }
}
