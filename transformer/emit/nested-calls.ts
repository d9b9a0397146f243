// `a.f().g()` and `a + b + c` lean left, so the calls that they become all open where `a` starts: `g(f(a))`. They are
// split, and joined by a variable, at each `?.` before a site and wherever the calls would nest too deeply.
import { chainTooLong, LONGEST_CHAIN } from "../parse/limits.js";
import type { Path } from "../parse/tree.js";
import { closing, type Code } from "../text/code.js";
import { asAnonymous, isPlain } from "./arguments.js";
import type { FileContext } from "./file-context.js";

/** Parsers run out of stack on calls nested a few hundred deep, though they read a chain of any length. */
const DEEPEST_NESTING = 32;

/** Stops at a length that no host could compile, before the work on it has used up the heap. */
export function checkLength(chain: Path, length: number): void {
  if (length > LONGEST_CHAIN) throw chainTooLong(chain.file, chain);
}

/** One operation on everything to its left. */
export interface Step {
  /** For a step that is rewritten, what goes before the part to its left. */
  readonly before?: Code;
  /** What goes after the part to the step's left. */
  readonly after: () => Code;
  /** The step is `?.`, and the rest must be skipped if the part to its left is nullish. */
  readonly isGuarded?: boolean;
}

/**
 * Nests `steps`, innermost first, around `base`. `f()?.g().h()` becomes `optional(t = f())?.end(h(g(t)))`, which the
 * links that follow can go on from as from any optional chain.
 *
 * @returns a function that prints them, given the code of the base
 */
export function nestCalls(base: Path, end: number, steps: readonly Step[], context: FileContext): (base: Code) => Code {
  const sections = splitAt(steps, ({ isGuarded }) => !!isGuarded).map((section) => {
    let depth = 0;
    return splitAt(section, ({ before }) => !!before && ++depth % DEEPEST_NESTING === 0);
  });
  const isDeep = sections.some((section) => section.length > 1);
  const repeatsBase = steps[0]!.isGuarded && isPlain(base);
  const scratch = isDeep || sections.length > (repeatsBase ? 2 : 1) ? context.scratch(base) : "";
  const optional = sections.length > 1 ? context.imports.runtime("optional") : "";
  const close = closing({ start: base.start, end }, ")");

  const nest = (run: Step[], receiver: Code): Code => [
    run.map(({ before }) => before ?? "").reverse(),
    receiver,
    run.map(({ after }) => after()),
  ];
  const printSection = (runs: Step[][], receiver: Code): Code => {
    if (runs.length === 1) return nest(runs[0]!, receiver);
    const saved = runs
      .slice(0, -1)
      .map((run, index) => [`${scratch} = `, nest(run, index > 0 ? scratch : receiver), ", "]);
    return ["(", saved, nest(runs.at(-1)!, scratch), close];
  };

  return (code) => {
    const first = scratch || steps[0]!.before ? asAnonymous(base, code) : code;
    if (sections.length === 1) return printSection(sections[0]!, first);
    return sections.map((runs, index) => {
      const isSaved = index < sections.length - 1 && !(index === 0 && repeatsBase);
      const receiver = index === 0 ? first : index === 1 && repeatsBase ? base.text : scratch;
      const opener = index === 0 ? `${optional}(` : index < sections.length - 1 ? "?.next(" : "?.end(";
      return [
        opener,
        isSaved ? `${scratch} = ` : "",
        printSection(runs, receiver),
        index < sections.length - 1 ? ")" : close,
      ];
    });
  };
}

/** Each step that passes the test begins a new list. */
function splitAt(steps: readonly Step[], begins: (step: Step) => boolean): Step[][] {
  const lists: Step[][] = [[]];
  for (const step of steps) {
    if (begins(step)) lists.push([]);
    lists.at(-1)!.push(step);
  }
  return lists;
}
