// TypeScript's refactorings. A `using` goes along with the code that needs it, and an edit that would still change
// what a refinement answers is refused.
import { posix } from "node:path";
import type TS from "typescript";
import { withoutLabelledStandIns } from "../../parse/stand-ins.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { withSlashes } from "../../system/paths.js";
import { applyEdits, type Edit, inOrder, insertedRanges } from "../../text/edits.js";
import type { Range } from "../../text/positions.js";
import { isScript, syntaxOf } from "../../typescript/program/api.js";
import { resolverOf } from "../../typescript/program/resolutions.js";
import { RefinedFile } from "../../typescript/refined-file.js";
import { copiesAroundMove, usingsForExtracted } from "../carried-usings.js";
import { changeOfMeaning, type Version } from "../meaning.js";
import { editsInSource, offsetInView, toEdit, toTextChange } from "./positions.js";
import type { StandInService } from "./stand-in-service.js";
import { readOrNothing, type Snapshot, type Workspace } from "./workspace.js";

type Selection = number | TS.TextRange;
type Result = TS.RefactorEditInfo;

/** These refactorings need types or references to members and move no code, so they can be asked of the check view. */
const BY_VIEW = ["Infer function return type", "Convert parameters to destructured object"];
const MOVES = ["Move to a new file", "Move to file"];

export function refactorings(workspace: Workspace, standIns: StandInService): Partial<TS.LanguageService> {
  return {
    getApplicableRefactors(filename, ...rest) {
      const snapshot = workspace.snapshot(filename);
      const ask = (service: TS.LanguageService): TS.ApplicableRefactorInfo[] =>
        service.getApplicableRefactors(filename, ...rest);
      return snapshot.files.has(filename) ? standIns.ask(snapshot, filename, ask) : ask(snapshot.service);
    },

    getEditsForRefactor(filename, format, selection, name, action, ...rest) {
      const snapshot = workspace.snapshot(BY_VIEW.includes(name) ? undefined : filename);
      const ask = (service: TS.LanguageService, at: Selection): Result | undefined =>
        service.getEditsForRefactor(filename, format, at, name, action, ...rest);
      if (snapshot.files.size === 0) return ask(snapshot.service, selection);
      if (BY_VIEW.includes(name)) return askOfView(snapshot, filename, selection, ask);

      const askOfSource = (at: Selection, other?: RefinedFile): Result | undefined => {
        const result = standIns.ask(snapshot, filename, (service) => ask(service, at), other);
        return result && restored(result, (other ?? versionOf(snapshot, filename)).text);
      };
      const plain = askOfSource(selection);
      const reason = plain && objectionTo(snapshot, plain);
      if (!reason) return plain;

      const carrying = MOVES.includes(name)
        ? moveWithUsings(snapshot, filename, plain, askOfSource)
        : action.startsWith("function_scope") && extractWithUsings(snapshot, filename, plain);
      return carrying && !objectionTo(snapshot, carrying) ? carrying : refusal(reason);
    },
  };
}

function refusal(notApplicableReason: string): Result {
  return { edits: [], notApplicableReason };
}

function askOfView(
  snapshot: Snapshot,
  filename: string,
  selection: Selection,
  ask: (service: TS.LanguageService, at: Selection) => Result | undefined,
): Result | undefined {
  const position = offsetInView(snapshot, filename, typeof selection === "number" ? selection : selection.pos);
  const result = position === undefined ? undefined : ask(snapshot.service, position);
  const edits = result && editsInSource(snapshot, result.edits);
  return edits
    ? { ...result, edits }
    : result && refusal("This would rewrite a refined call. Put its value in a `const`.");
}

/**
 * Turns the stand-ins in a result back into `using` statements.
 *
 * @param text the source of the file that was asked about
 */
function restored(result: Result, text: string): Result {
  const edits = result.edits.map((change) => ({
    ...change,
    textChanges: change.textChanges.map(({ span, newText }) => ({ span, newText: withoutLabelledStandIns(newText) })),
  }));
  const { renameFilename, renameLocation } = result;
  if (renameFilename === undefined || renameLocation === undefined) return { ...result, edits };
  const before = applyEdits(text, editsIn(result, renameFilename)).slice(0, renameLocation);
  return { ...result, edits, renameLocation: withoutLabelledStandIns(before).length };
}

/**
 * Copies the `using`s next to the moved code and asks again, so that TypeScript also writes the imports and exports
 * that they need.
 */
function moveWithUsings(
  snapshot: Snapshot,
  filename: string,
  plain: Result,
  ask: (at: Selection, other: RefinedFile) => Result | undefined,
): Result | undefined {
  const file = versionOf(snapshot, filename);
  const copies = copiesAroundMove(file, editsIn(plain, filename));
  if (!copies) return undefined;
  const [before, after] = insertedRanges(copies) as [Range, Range];
  const text = applyEdits(file.text, copies);
  const { refined } = versionsOf(snapshot, new Map([[filename, text]])).get(filename)!;
  const pos = before.start + Math.max(0, text.slice(before.start).search(/\S/));
  const result = refined && ask({ pos, end: text.slice(0, after.start).trimEnd().length }, refined);
  if (!result) return undefined;

  const lengthBefore = (offset: number, { start, end }: Range): number => Math.max(0, Math.min(offset, end) - start);
  const inSource = (offset: number): number => offset - lengthBefore(offset, before) - lengthBefore(offset, after);
  const edits = editsIn(result, filename).map(({ start, end, text }) => ({
    start: inSource(start),
    end: inSource(end),
    text,
  }));
  return withEdits(result, filename, copies[1].text ? [...edits, copies[1]] : edits);
}

function extractWithUsings(snapshot: Snapshot, filename: string, plain: Result): Result | undefined {
  const edits = editsIn(plain, filename);
  const added = usingsForExtracted(versionOf(snapshot, filename), edits);
  if (!added) return undefined;
  const ranges = insertedRanges(edits);
  const carrying = edits.map((edit, index) => {
    const at = added.start - ranges[index]!.start;
    const holdsBody = at > 0 && at < edit.text.length;
    return holdsBody ? { ...edit, text: edit.text.slice(0, at) + added.text + edit.text.slice(at) } : edit;
  });
  const { renameLocation: at } = plain;
  const renameLocation = at !== undefined && at > added.start ? at + added.text.length : at;
  return { ...withEdits(plain, filename, carrying), renameLocation };
}

function objectionTo(snapshot: Snapshot, result: Result): string | undefined {
  const names = result.edits.map(({ fileName }) => fileName).filter((name) => posix.extname(name) !== ".json");
  const befores = [...new Set(names)].map((name) => versionOf(snapshot, name));
  const afters = versionsOf(
    snapshot,
    new Map(befores.map(({ filename, text }) => [filename, applyEdits(text, editsIn(result, filename))])),
  );
  return changeOfMeaning(
    befores.map((before) => ({ before, after: afters.get(before.filename)!, edits: editsIn(result, before.filename) })),
  );
}

function versionOf({ source, files }: Snapshot, filename: string): Version {
  return { filename, text: source.getSourceFile(filename)?.text ?? "", refined: files.get(filename) };
}

/** Analyses the files as they would be with these texts. */
function versionsOf({ ts, source }: Snapshot, texts: ReadonlyMap<string, string>): Map<string, Version> {
  const readFile = (path: string): string | undefined => {
    const tree = source.getSourceFile(path);
    return texts.get(withSlashes(path)) ?? (tree && isScript(tree) ? tree.text : readOrNothing(path));
  };
  // A file that the refactoring creates is not on the disk yet, so imports of it are matched by its name.
  const stemOf = (path: string): string => posix.basename(path).replace(SCRIPT_FILE, "");
  const created = [...texts.keys()].filter((name) => !source.getSourceFile(name));
  const known = resolverOf(source);
  const resolve = (specifier: string, importer: string): string | undefined =>
    known(specifier, importer) ?? created.find((name) => stemOf(name) === stemOf(specifier));
  return new Map(
    [...texts].map(([filename, text]) => {
      const parserPlugins = SCRIPT_FILE.test(filename) ? undefined : syntaxOf(ts, source.getSourceFile(filename)!);
      return [
        filename,
        { filename, text, refined: RefinedFile.open(filename, text, { readFile, resolve, parserPlugins }) },
      ];
    }),
  );
}

function editsIn({ edits }: Result, filename: string): Edit[] {
  return edits.filter(({ fileName }) => fileName === filename).flatMap(({ textChanges }) => textChanges.map(toEdit));
}

function withEdits(result: Result, fileName: string, edits: readonly Edit[]): Result {
  const textChanges = inOrder(edits).map(toTextChange);
  return {
    ...result,
    edits: [{ fileName, textChanges }, ...result.edits.filter((each) => each.fileName !== fileName)],
  };
}
