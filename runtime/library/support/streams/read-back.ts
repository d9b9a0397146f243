import type { RereadArguments } from "../../types.js";
import { asCount, valueAndOptions } from "../errors/arguments.js";
import { describe, wrongType } from "../errors/messages.js";
import { nodeModule } from "../node/builtin-modules.js";
import { hasMarker, STRING_IO, VOID_STREAM } from "../package-copies/class-markers.js";
import { offsetAfter } from "../text/code-points.js";
import { isNil } from "../values/type-guards.js";
import { isStringIO } from "./type-guards.js";

/** All the text that was written to a stream; `undefined` if it cannot be read back. */
export function writtenText(stream: unknown): string | undefined {
  if (isStringIO(stream)) return stream.string();
  if (hasMarker(stream, VOID_STREAM)) return "";
  // An HTTP request has a `path` too, which is not a file. It is not a `Writable`, so this test excludes it.
  if (!(stream instanceof nodeModule("stream").Writable)) return undefined;
  const { path, pending } = stream as { path?: string | Buffer; pending?: boolean };
  if (isNil(path)) return undefined;
  const fs = nodeModule("fs");
  // A stream from `createWriteStream` opens its file asynchronously, so the file may not exist yet.
  return pending && !fs.existsSync(path) ? "" : fs.readFileSync(path, "utf8");
}

export function rereadStream(stream: unknown, args: RereadArguments): string | undefined {
  const [length, { buffer }] = valueAndOptions("reread", args, ["buffer"]);
  const count = isNil(length) ? undefined : asCount("reread", length);
  if (!isNil(buffer) && !isStringIO(buffer)) throw wrongType("reread", "a StringIO as the buffer", buffer);
  const text = writtenText(stream);
  if (text === undefined) throw new Error(`reread: ${describe(stream)} is no StringIO and has no file to read back`);

  const result = count === undefined ? text : text.slice(0, offsetAfter(text, count));
  (buffer as { [STRING_IO](text: string): void } | undefined)?.[STRING_IO](result);
  return count && text === "" ? undefined : result;
}
