// Prints problems as tsc does, in the forms that editors and CI services know how to read.
import { relative } from "node:path";
import { withSlashes } from "../system/paths.js";
import { Lines } from "../text/positions.js";
import type { Place, Problem } from "./compiler.js";

const paint = (code: number, text: string | number): string => `\x1b[${code}m${text}\x1b[0m`;
const [REVERSED, GREY, RED, YELLOW, CYAN] = [7, 90, 91, 93, 96];

const linesByFile = new Map<string, { text: string; lines: Lines }>();

function linesOf({ filename, text }: Place): Lines {
  if (linesByFile.get(filename)?.text !== text) linesByFile.set(filename, { text, lines: new Lines(text) });
  return linesByFile.get(filename)!.lines;
}

export function shownPath(filename: string): string {
  return withSlashes(relative(".", filename));
}

/** Formats a place as `src/main.ts(1,7)`. */
export function plainPlace(place: Place): string {
  const { line, column } = linesOf(place).locate(place.start);
  return `${shownPath(place.filename)}(${line + 1},${column + 1})`;
}

export function formatPlain({ place, code, message }: Problem): string {
  return `${place ? `${plainPlace(place)}: ` : ""}error TS${code}: ${message}\n`;
}

/** Formats a problem as `--pretty` does: in colour, with the lines of source and the related places. */
export function formatPretty({ place, code, message, related = [] }: Problem): string {
  const head = `${place ? `${prettyPlace(place)} - ` : ""}${paint(RED, "error")}${paint(GREY, ` TS${code}: `)}${message}`;
  const explanations = related.map((each) =>
    each.place ? `\n  ${prettyPlace(each.place)} - ${each.message}${codeFrame(each.place, "    ", CYAN)}\n` : "\n",
  );
  return `${head}${place ? `\n${codeFrame(place, "", RED)}\n` : ""}${explanations.join("")}\n`;
}

/** What `--pretty` prints after all the problems. */
export function formatSummary(problems: readonly Problem[]): string {
  if (problems.length === 0) return "";
  const files = new Map<string, { count: number; first: string }>();
  for (const { place } of problems) {
    if (!place) continue;
    const first = shownPath(place.filename) + paint(GREY, `:${linesOf(place).locate(place.start).line + 1}`);
    if (!files.has(place.filename)) files.set(place.filename, { count: 0, first });
    files.get(place.filename)!.count++;
  }

  const rows = [...files].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
  const found = `\nFound ${countErrors(problems.length)}`;
  if (rows.length === 0) return `${found}.\n\n`;
  if (problems.length === 1) return `${found} in ${rows[0]!.first}\n\n`;
  if (rows.length === 1) return `${found} in the same file, starting at: ${rows[0]!.first}\n\n`;
  const table = rows.map(({ count, first }) => `${String(count).padStart("Errors".length)}  ${first}\n`);
  return `${found} in ${rows.length} files.\n\nErrors  Files\n${table.join("")}\n`;
}

/** Formats a line about the progress of `--build` or `--watch`. */
export function formatStatus(message: string, isPretty: boolean): string {
  const time = new Date().toLocaleTimeString("en-US", { hour: "2-digit", minute: "2-digit", second: "2-digit" });
  const shown = time.replace(/\s/, " ");
  return `${isPretty ? `[${paint(GREY, shown)}]` : `${shown} -`} ${message}\n\n`;
}

export function countErrors(count: number): string {
  return `${count} ${count === 1 ? "error" : "errors"}`;
}

function prettyPlace(place: Place): string {
  const { line, column } = linesOf(place).locate(place.start);
  return `${paint(CYAN, shownPath(place.filename))}:${paint(YELLOW, line + 1)}:${paint(YELLOW, column + 1)}`;
}

/** Of a range with five lines or more, only the first two and the last two lines are shown, as in tsc. */
function codeFrame(place: Place, indent: string, colour: number): string {
  const lines = linesOf(place);
  const [first, last] = [lines.locate(place.start), lines.locate(place.end)];
  const isLong = last.line - first.line >= 4;
  const width = Math.max(isLong ? "...".length : 0, String(last.line + 1).length);
  const gutter = (label: string | number): string => `\n${indent}${paint(REVERSED, String(label).padStart(width))} `;

  let frame = "";
  for (let line = first.line; line <= last.line; line++) {
    if (isLong && line === first.line + 2) [frame, line] = [frame + gutter("..."), last.line - 1];
    const text = place.text
      .slice(lines.starts[line], lines.starts[line + 1])
      .trimEnd()
      .replaceAll("\t", " ");
    const from = line === first.line ? first.column : 0;
    const to = line < last.line ? text.length : last.column + Number(place.start === place.end);
    frame +=
      gutter(line + 1) + text + gutter("") + paint(colour, " ".repeat(from) + "~".repeat(Math.max(0, to - from)));
  }
  return frame;
}
