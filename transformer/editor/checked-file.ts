import type { Types } from "../check/checker.js";
import type { Source } from "../parse/errors.js";
import { type Checked, checkedOf } from "../typescript/checked.js";
import type { RefinedFile } from "../typescript/refined-file.js";
import { parseLeniently } from "./error-recovery.js";

/** One of an editor's files, as hints, fixes and completion need it. A line of it may not parse yet. */
export function checkedFile(types: Types, files: ReadonlyMap<string, RefinedFile>, source: Source): Checked {
  return checkedOf(types, source, files.get(source.filename), () => files.values(), parseLeniently);
}
