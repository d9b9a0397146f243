import { type Node, Path } from "../parse/tree.js";
import type { Analysis } from "../scope/analyze.js";
import type { Chain, Timeline } from "../scope/active-refinements.js";
import { earlyTest } from "./hoisting.js";
import { Edits } from "./edits.js";
import { Helpers } from "./helpers.js";
import { Homes } from "./helper-placement.js";
import { Imports, type ModuleFormat } from "./imports.js";
import { Library } from "./library.js";
import { Names } from "../text/names.js";
import { Operands } from "./operands.js";
import { Sites } from "./sites.js";
import { isDeclaredStrict } from "./strictness.js";

/** What the rules share while one file is rewritten. */
export class Context {
  readonly timeline: Timeline;
  readonly edits: Edits;
  readonly names: Names;
  readonly homes: Homes;
  readonly imports: Imports;
  readonly library: Library;
  readonly sites = new Sites(this);
  /** Whether a site of the chain can run before the first statement of the file. */
  readonly mayRunEarly: (chain: Chain | undefined) => boolean;
  readonly operands = new Operands(this);
  readonly helpers = new Helpers(this);
  /** Callees that an outer chain is going to keep in a variable. */
  readonly calleesToBind = new Set<Node>();
  /** Members from elsewhere in the file, which two refinements may share. */
  readonly madeStrict = new Set<Node>();

  /** @param visit applies the rules to a node and everything below it */
  constructor(
    readonly analysis: Analysis,
    readonly format: ModuleFormat,
    readonly visit: (path: Path) => void,
  ) {
    this.timeline = analysis.timeline;
    this.edits = new Edits(analysis.file);
    this.names = new Names(analysis.takenNames);
    this.homes = new Homes(Path.root(analysis.file));
    this.imports = new Imports(this.names);
    this.library = new Library(this);
    this.mayRunEarly = earlyTest(analysis.file);
  }

  isStrict(path: Path): boolean {
    return this.format === "module" || isDeclaredStrict(path);
  }

  /** A variable for a value that is read back before any other code can run. */
  scratch(site: Path): string {
    const home = this.homes.blockAround(site);
    if (!home.scratch) home.variables.push((home.scratch = this.names.fresh("t")));
    return home.scratch;
  }

  /** A variable of the site's own, which keeps its value while other code runs, even the same site again. */
  temporary(site: Path, hint: string): string {
    const name = this.names.fresh(hint);
    this.homes.around(site).variables.push(name);
    return name;
  }
}
