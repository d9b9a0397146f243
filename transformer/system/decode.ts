import { isUtf8 } from "node:buffer";
import { CompileError } from "../parse/errors.js";

const utf16Of = (bytes: Uint8Array): string | undefined =>
  ({ "255,254": "utf-16le", "254,255": "utf-16be" })[bytes.subarray(0, 2).join()];

/** Any bytes as text, as TypeScript takes them: UTF-8, or UTF-16 with a byte-order mark. The mark is dropped. */
export function decodeLeniently(bytes: Uint8Array): string {
  return new TextDecoder(utf16Of(bytes) ?? "utf-8").decode(bytes);
}

/** The text of a source file. Bytes that are no text throw. */
export function decodeSource(bytes: Uint8Array, filename: string): string {
  const [utf16, text] = [utf16Of(bytes), decodeLeniently(bytes)];

  const fail = (start: number, reason: string): never => {
    throw new CompileError("syntax", { filename, text }, { start, end: start + 1 }, reason, "Save the file as UTF-8.");
  };
  if (utf16 && bytes.length % 2 === 1) fail(text.length - 1, "The file is UTF-16, but ends in half a character.");
  if (text.slice(0, 2).includes("\0")) {
    fail(0, "The file is not UTF-8 text: it has NUL bytes, as UTF-16 without a byte-order mark does, or UTF-32.");
  }
  if (!utf16 && !isUtf8(bytes)) {
    fail(text.indexOf("\uFFFD"), "This byte is not valid UTF-8. The file may be in a legacy encoding such as Latin-1.");
  }
  return text;
}
