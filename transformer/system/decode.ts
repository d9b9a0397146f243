import { isUtf8 } from "node:buffer";
import { CompileError } from "../parse/errors.js";

/** `TextDecoder` drops a byte-order mark, but no API of Node's chooses the encoding by it. */
function encodingOf([first, second]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  return first === 0xff && second === 0xfe ? "utf-16le" : first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/** Decodes any bytes as TypeScript does: as UTF-16 after its byte-order mark, and otherwise as UTF-8. */
export function decodeLeniently(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** Encodes a file's new text in the encoding of its original bytes, with a byte-order mark if they had one. */
export function encodeLike(original: Uint8Array, text: string): Buffer {
  const encoding = encodingOf(original);
  const hasMark = new TextDecoder(encoding, { ignoreBOM: true }).decode(original).startsWith("\uFEFF");
  const bytes = Buffer.from(hasMark ? `\uFEFF${text}` : text, encoding === "utf-8" ? "utf8" : "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

/** Decodes a source file, and throws a `CompileError` that names the cause if its bytes are not text. */
export function decodeSource(bytes: Uint8Array, filename: string): string {
  const [utf16, text] = [encodingOf(bytes) !== "utf-8", decodeLeniently(bytes)];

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
