// To TypeScript, `xs.chunk()` refers to the key of `refine.functions(Array, { chunk })`. These searches go on from the
// key to the function. Each is a generator of questions, since one editor answers at once and the other by a promise.
import { isInstalled } from "../resolve/packages.js";
import type { Range } from "../text/positions.js";
import type { RefinedFile } from "../typescript/refined-file.js";

/** An offset in the text that TypeScript checks, which is the check view if the file has one. */
export interface Spot {
  readonly filename: string;
  readonly offset: number;
}

export interface Question extends Spot {
  /** `uses` stands for the search that the editor has asked for: references, or the places to rename. */
  readonly asks: "definition" | "uses";
}

/** A place that TypeScript has answered with. */
export interface Found extends Range {
  readonly filename: string;
  readonly text: string;
}

export type Search<Place extends Found, Result> = Generator<Question, Result, readonly Place[]>;

type Files = ReadonlyMap<string, Pick<RefinedFile, "plan" | "view">>;

interface Entry {
  readonly key: Range;
  readonly value: Range;
  readonly isShorthand: boolean;
}

/** Whether any search can differ from TypeScript's own. */
export function hasNamedFunctions(files: Files): boolean {
  return [...files.values()].some(({ plan }) => plan?.namedFunctions.length);
}

/** Where to ask for a hover or a definition: at the function, if the spot refers to an entry that names one. */
export function* functionSpot(files: Files, spot: Spot): Search<Found, Spot> {
  const [found] = hasNamedFunctions(files) ? yield { ...spot, asks: "definition" } : [];
  const entry = found && entriesIn(files, found.filename).find(({ key }) => holds(key, found));
  return entry ? { filename: found.filename, offset: entry.value.end - 1 } : spot;
}

/** The uses of a name. A shorthand entry is one name for a key and a function, so the uses of each are the other's too. */
export function* linkedUses<Place extends Found>(files: Files, spot: Spot): Search<Place, Place[]> {
  const uses = [...(yield { ...spot, asks: "uses" })];
  const isFound = (filename: string, range: Range, among: readonly Found[] = uses): boolean =>
    among.some((each) => each.filename === filename && holds(range, each));

  // The list grows while it is read, since a function may be the entry of several refinements.
  for (const use of uses) {
    const { filename } = use;
    const entry = entriesIn(files, filename).find(({ key, value }) => holds(key, use) || holds(value, use));
    if (!entry?.isShorthand) continue;
    if (!isFound(filename, entry.key)) uses.push(...(yield { filename, offset: entry.key.start, asks: "uses" }));
    if (isFound(filename, entry.value)) continue;

    // A rename that begins at an import only gives it an alias, which is right for a package's function alone.
    const value = { filename, offset: entry.value.start };
    const [declared] = yield { ...value, asks: "definition" };
    const isOwn = declared?.text === use.text && !isInstalled(declared.filename);
    const ofFunction = isOwn ? yield { filename: declared.filename, offset: declared.start, asks: "uses" } : [];
    uses.push(...(isFound(filename, entry.value, ofFunction) ? ofFunction : yield { ...value, asks: "uses" }));
  }
  return uses;
}

function entriesIn(files: Files, filename: string): Entry[] {
  const file = files.get(filename);
  return (file?.plan?.namedFunctions ?? []).flatMap((entry) => {
    const [key, value] = [entry.key, entry.value].map((each) => file!.view.markers.get(each));
    return key && value ? { key, value, isShorthand: entry.isShorthand } : [];
  });
}

function holds(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
