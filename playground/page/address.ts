// Keeps the program in the address bar, so that reloading keeps it and Back undoes whatever replaced it. Encoding a link
// takes a moment, and a page may be left in that moment. So each edit is first kept as a draft in the tab's storage.
import type { Program } from "../program.js";
import { fragmentOf, isProgram, programIn } from "./link.js";

/** The writes must land in the order that they were asked for. */
let writes: Promise<unknown> = Promise.resolve();

/** Names the present entry of the history. */
function entryName(): string {
  if (typeof history.state !== "string") history.replaceState(`draft ${Math.random()}`, "");
  return history.state as string;
}

/** A browser may refuse storage, or have no room in it. The address then still has all but the last moment's edits. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export function saveDraft(program: Program): void {
  withStorage((storage) => storage.setItem(entryName(), JSON.stringify(program)));
}

/** @returns whether the address holds the program, which it does not if the link would be too long */
export function saveInAddress(program: Program): Promise<boolean> {
  const entry = entryName();
  saveDraft(program);
  const write = async (): Promise<boolean> => {
    const fragment = await fragmentOf(program);
    if (entry !== history.state) return false;
    history.replaceState(entry, "", fragment ?? "#");
    const isLatest = withStorage((storage) => storage.getItem(entry)) === JSON.stringify(program);
    if (fragment && isLatest) withStorage((storage) => storage.removeItem(entry));
    return fragment !== undefined;
  };
  return (writes = writes.then(write, write));
}

/** Leaves one program in the present entry of the history, and begins a new entry for the other. */
export function saveInNewEntry(before: Program, after: Program): void {
  saveDraft(before);
  history.pushState(null, "");
  void saveInAddress(after);
}

/** @throws an `Error` whose message is for the reader, if the address holds no program */
export async function savedProgram(): Promise<Program> {
  const draft = withStorage((storage): unknown => JSON.parse(storage.getItem(entryName()) ?? "null"));
  return isProgram(draft) ? draft : programIn(location.hash);
}
