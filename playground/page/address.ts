// Keeps the program in the address bar, so that reloading keeps it and Back undoes whatever replaced it.
import type { Program } from "../program.js";
import { fragmentOf } from "./link.js";

/** Encoding takes a moment, and the writes must land in the order that they were asked for. */
let writes: Promise<void> = Promise.resolve();

export function saveInAddress(program: Program, entry: "this entry" | "new entry" = "this entry"): Promise<void> {
  const write = async (): Promise<void> => {
    const fragment = await fragmentOf(program);
    if (entry === "new entry") history.pushState(null, "", fragment);
    else if (fragment !== location.hash) history.replaceState(null, "", fragment);
  };
  return (writes = writes.then(write, write));
}
