// The edits that activate a refinement for a place in a file, and the quick fixes that are made of them.
import type { Edit } from "../text/edits.js";
import type { Range } from "../text/positions.js";
import { explain } from "../typescript/missing-members.js";
import type { Checked } from "../typescript/checked.js";
import type { Offer } from "../typescript/offers.js";
import { type InScript, writeUsings } from "./write-using.js";

/** Whether some tool of a file's project cannot read the statement form. */
export type NeedsCallForm = (filename: string) => boolean;

/** What a host knows of the other tools that read a file. */
export interface Tools {
  readonly needsCallForm: NeedsCallForm;
  /** Finds the script around an offset, in a file that a tool has made of a component. */
  readonly scriptAround?: (filename: string, offset: number) => InScript | undefined;
}

export interface Fix {
  readonly title: string;
  readonly edits: Edit[];
}

/** A diagnostic, with its range in the source. */
export interface Fault extends Range {
  readonly code: number;
}

export const FIX_ALL_TITLE = "Add all missing `using` statements";

/** @param site the first offset in the source that needs one of the refinements */
export function addUsings(checked: Checked, tools: Tools, offers: readonly Offer[], site: number): Fix | undefined {
  const { filename, file } = checked;
  const [parsed, inScript] = [checked.parsed(), tools.scriptAround?.(filename, site)];
  // A template has no place for a statement.
  if (!parsed || offers.length === 0 || (inScript && !inScript(site))) return undefined;
  // A file that has a `using` already gets the new one in the same form, statement or call.
  const usesCalls = [...(file?.plan?.analysis.usings.values() ?? [])].some(({ path }) => !path.is("UsingStatement"));
  const isCallForm = parsed.usingStarts.length === 0 && (usesCalls || tools.needsCallForm(filename));
  return writeUsings(parsed, offers, site, isCallForm, inScript);
}

export function fixesFor(checked: Checked, tools: Tools, fault: Fault): (Fix & { addsUsing: boolean })[] {
  const explanation = explainFault(checked, fault);
  if (explanation?.kind === "misspelt") {
    const edits = [{ start: fault.start, end: fault.end, text: explanation.name }];
    return [{ title: `Change spelling to '${explanation.name}'`, edits, addsUsing: false }];
  }
  const offers = explanation && "offers" in explanation ? explanation.offers : [];
  return offers
    .flatMap((offer) => addUsings(checked, tools, [offer], fault.start) ?? [])
    .map((fix) => ({ ...fix, addsUsing: true }));
}

/**
 * Takes the first offer for each fault, unless one that is taken already serves it too.
 *
 * @returns the fix, and how many faults it mends
 */
export function fixForAll(
  checked: Checked,
  tools: Tools,
  faults: readonly Fault[],
): (Fix & { count: number }) | undefined {
  const taken: Offer[] = [];
  const isTaken = (offer: Offer): boolean => taken.some(({ expression }) => expression === offer.expression);
  const mended = faults.filter((fault) => {
    const explanation = explainFault(checked, fault);
    if (!explanation || !("offers" in explanation)) return false;
    if (!explanation.offers.some(isTaken)) taken.push(explanation.offers[0]!);
    return true;
  });
  const fix = addUsings(checked, tools, taken, Math.min(...mended.map(({ start }) => start)));
  return fix && { ...fix, title: FIX_ALL_TITLE, count: mended.length };
}

function explainFault(checked: Checked, fault: Fault): ReturnType<typeof explain> {
  const range = checked.file ? checked.file.view.rangeOf(fault) : fault;
  return range && explain(fault.code, range, checked);
}
