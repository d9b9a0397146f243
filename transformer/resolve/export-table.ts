import type { Path } from "../parse/tree.js";
import type { ImportKind } from "./system.js";

/** An export of another module, or with no `name` that module as a whole. */
export interface Imported {
  readonly specifier: string;
  readonly kind: ImportKind;
  readonly name?: string;
}

export interface Exports {
  readonly named: Map<string, Path | Imported>;
  readonly stars: Imported[];
  /** What `module.exports =` or `export =` assigns. */
  whole?: Path;
  isCommonJs: boolean;
}
