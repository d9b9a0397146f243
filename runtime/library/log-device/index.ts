import { writtenText } from "../support/streams/read-back.js";
import type { Stream } from "../types.js";

/**
 * Returns all the text of a `StringIO`, or of the file at the stream's `path`. Any other stream gives `""`.
 *
 * @ruby reread
 * @example
 * new StringIO("one line\n").reread(); // "one line\n"
 * process.stdout.reread(); // ""
 */
export function reread(this: Stream): string {
  return writtenText(this) ?? "";
}
