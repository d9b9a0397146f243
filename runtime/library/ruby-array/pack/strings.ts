import { wrongType } from "../../support/errors/messages.js";
import { textOf } from "../../support/text/to-text.js";
import { implicitString } from "../../support/values/conversions.js";
import { isBytes, isNil } from "../../support/values/type-guards.js";
import type { ByteWriter } from "./byte-writer.js";
import type { Directive } from "./template.js";

type Count = Directive["count"];
type StringWriter = (output: ByteWriter, bytes: Uint8Array, count: Count) => void;

const SPACE = 0x20;
const TAB = 0x09;
const NEWLINE = 0x0a;
const EQUALS = 0x3d;

// The last character of each alphabet is its padding.
const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";
const UUENCODING = "`!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`";

export const STRING_WRITERS: Record<string, StringWriter | undefined> = {
  A: (output, bytes, count) => writePadded(output, bytes, widthOf(count, bytes.length), SPACE),
  a: (output, bytes, count) => writePadded(output, bytes, widthOf(count, bytes.length), 0),
  Z: (output, bytes, count) => writePadded(output, bytes, widthOf(count, bytes.length + 1), 0),
  B: (output, bytes, count) => writeDigits(output, bytes, count, 1, true),
  b: (output, bytes, count) => writeDigits(output, bytes, count, 1, false),
  H: (output, bytes, count) => writeDigits(output, bytes, count, 4, true),
  h: (output, bytes, count) => writeDigits(output, bytes, count, 4, false),
  m: writeBase64,
  M: writeQuotedPrintable,
  u: writeUuencoded,
};

export function toBytes(letter: string, value: unknown): Uint8Array {
  if (isBytes(value)) return value;
  const text = letter === "M" ? textOf(value) : implicitString("pack", value);
  if (text !== undefined) return new TextEncoder().encode(text);
  // Ruby reads nil as an empty string for all but these two encodings.
  if (isNil(value) && !"mu".includes(letter)) return new Uint8Array();
  throw wrongType("pack", `a string for "${letter}"`, value);
}

function widthOf(count: Count, whole: number): number {
  return count === "*" ? whole : (count ?? 1);
}

function writePadded(output: ByteWriter, bytes: Uint8Array, width: number, padding: number): void {
  const end = output.length + width;
  output.bytes(bytes.subarray(0, width));
  output.resize(end, padding);
}

function writeDigits(
  output: ByteWriter,
  characters: Uint8Array,
  count: Count,
  bits: 1 | 4,
  isHighFirst: boolean,
): void {
  const wanted = widthOf(count, characters.length);
  const used = Math.min(wanted, characters.length);
  const perByte = 8 / bits;
  for (let start = 0; start < used; start += perByte) {
    let byte = 0;
    for (let place = 0; place < perByte && start + place < used; place++) {
      const character = characters[start + place]!;
      const digit = bits === 1 ? character & 1 : hexDigit(character);
      byte |= digit << (bits * (isHighFirst ? perByte - 1 - place : place));
    }
    output.byte(byte);
  }
  // Ruby pads missing bits as if they were hex digits, two to a byte.
  const padding = bits === 1 ? Math.ceil((wanted - used) / 2) : Math.ceil(wanted / 2) - Math.ceil(used / 2);
  output.resize(output.length + padding);
}

function hexDigit(character: number): number {
  const lowerCase = character | 0x20;
  return (lowerCase >= 0x61 && lowerCase <= 0x7a ? character + 9 : character) & 0xf;
}

/** The count is the number of input bytes for a line, in whole groups of three. */
function bytesPerLine(count: Count): number {
  return typeof count === "number" && count > 2 ? count - (count % 3) : 45;
}

function writeBase64(output: ByteWriter, bytes: Uint8Array, count: Count): void {
  if (count === 0) return writeSextets(output, bytes, BASE64);
  const width = bytesPerLine(count);
  for (let start = 0; start < bytes.length; start += width) {
    writeSextets(output, bytes.subarray(start, start + width), BASE64);
    output.byte(NEWLINE);
  }
}

function writeUuencoded(output: ByteWriter, bytes: Uint8Array, count: Count): void {
  // A line states its length in one character, which limits it to 63 bytes.
  const width = Math.min(bytesPerLine(count), 63);
  for (let start = 0; start < bytes.length; start += width) {
    const line = bytes.subarray(start, start + width);
    output.byte(SPACE + line.length);
    writeSextets(output, line, UUENCODING);
    output.byte(NEWLINE);
  }
}

function writeSextets(output: ByteWriter, bytes: Uint8Array, alphabet: string): void {
  for (let start = 0; start < bytes.length; start += 3) {
    const group = (bytes[start]! << 16) | ((bytes[start + 1] ?? 0) << 8) | (bytes[start + 2] ?? 0);
    for (let place = 0; place < 4; place++) {
      const isPadding = start + place > bytes.length;
      output.byte(alphabet.charCodeAt(isPadding ? 64 : (group >> (18 - 6 * place)) & 0x3f));
    }
  }
}

function writeQuotedPrintable(output: ByteWriter, bytes: Uint8Array, count: Count): void {
  const width = typeof count === "number" && count > 1 ? count : 72;
  let column = 0;
  let endsInBlank = false;
  for (const byte of bytes) {
    if (byte === NEWLINE) {
      // A decoder would drop a blank at the end of a line, so a soft break follows it.
      output.ascii(endsInBlank ? "=\n\n" : "\n");
      column = 0;
    } else if (byte === TAB || (byte >= SPACE && byte < 0x7f && byte !== EQUALS)) {
      output.byte(byte);
      column += 1;
    } else {
      output.ascii(`=${byte.toString(16).toUpperCase().padStart(2, "0")}`);
      column += 3;
    }
    if (column > width) {
      output.ascii("=\n");
      column = 0;
    }
    endsInBlank = column > 0 && (byte === SPACE || byte === TAB);
  }
  if (column > 0) output.ascii("=\n");
}
