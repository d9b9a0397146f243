// vue-tsc, svelte-check and `astro check` turn a component into one TypeScript file, in which the template follows the
// scripts. That file is refined like any other, and the tool's own map leads from it to the component.
import { resolve } from "node:path";
import { CompileError, type Source } from "../../parse/errors.js";
import { pluginSetsFor } from "../../parse/syntax.js";
import { findUsingStatements, withStandIns } from "../../parse/using-statements.js";
import type { Range } from "../../text/positions.js";
import type { RefinedFile } from "../../typescript/refined-file.js";
import { possibleElements } from "../shared/components/elements.js";
import { findScripts } from "../shared/components/find-scripts.js";

/** The component that a tool has made a TypeScript file from. */
export interface Origin {
  readonly component: Source;
  /** Where an offset of the TypeScript file is in the component. `undefined` in code that the tool has added. */
  offsetOf(offset: number): number | undefined;
}

/** Adds an error for each refined site in the template, and sees that the tool will show every compile error. */
export function checkComponent(file: RefinedFile, origin: Origin): void {
  const isWritten = (range: Range): boolean => isCopied(file, range, origin);
  // These tools drop a diagnostic that is not in the component's own text, and would then report success.
  for (const [index, error] of file.errors.entries()) {
    if (error.file !== resolve(file.filename) || isWritten(error.range)) continue;
    const words = [...file.text.matchAll(/\b(?:using|refine)\b/g)];
    const place = words.map(({ index: start, 0: word }) => ({ start, end: start + word.length })).find(isWritten);
    const source = { filename: error.file, text: file.text };
    if (place) file.errors[index] = new CompileError(error.code, source, place, error.reason, error.hint);
  }
  if (!file.plan) return;

  const { queries, answers, analysis } = file.plan;
  const scripts = findScripts(origin.component);
  const reported = new Set<number>();
  for (const [query, receiver] of queries) {
    const token = answers.get(query)?.arms.length ? tokenOf(file.text, receiver, query.name) : undefined;
    if (!token || !isWritten(token) || reported.has(token.start)) continue;
    const offset = origin.offsetOf(token.start)!;
    if (scripts.some(({ start, end }) => start <= offset && offset < end)) continue;
    reported.add(token.start);
    const reason = `\`${query.name}\` is refined here, but refinements are compiled only in scripts, and not in the template.`;
    const hint = "Move the expression into the script, as a function or a derived value, and use its name here.";
    file.errors.push(new CompileError("misplaced-using", analysis.file, token, reason, hint));
  }
}

/** A test for the offsets of the TypeScript file that come from the same script as this one. */
export function scriptAround({ component, offsetOf }: Origin, offset: number): (other: number) => boolean {
  const holds = ({ start, end }: Range, at = -1): boolean => start <= at && at < end;
  const script = possibleElements(component.text).find((each) => holds(each, offsetOf(offset)));
  return (other) => script !== undefined && holds(script, offsetOf(other));
}

/** A site's member or operator: the token after its receiver, or for a unary operator the one before. */
function tokenOf(text: string, receiver: Range, name: string): Range | undefined {
  if (/^[-+]@$|^~$/.test(name)) {
    const start = text.lastIndexOf(name[0]!, receiver.start - 1);
    return { start, end: start + 1 };
  }
  const next = /(?:[\s)]|!(?!=))*(?:\??\.\s*)?([\p{ID_Continue}$]+|\S)/uy;
  next.lastIndex = receiver.end;
  const token = next.exec(text)?.[1];
  return token === undefined ? undefined : { start: next.lastIndex - token.length, end: next.lastIndex };
}

function isCopied({ text }: RefinedFile, { start, end }: Range, { component, offsetOf }: Origin): boolean {
  const offset = offsetOf(start);
  return offset !== undefined && end > start && component.text.startsWith(text.slice(start, end), offset);
}

/** A script in which each `using` statement is one that any parser reads. Nothing in it moves. */
export function withoutUsingStatements(script: string, language: string): string {
  return withStandIns(script, findUsingStatements(script, pluginSetsFor(`script.${language}`)[0]!));
}
