import { outOfRange, wrongType } from "../../support/errors/messages.js";
import type { ByteWriter } from "./byte-writer.js";
import type { Directive } from "./template.js";

type NumberWriter = (output: ByteWriter, value: unknown, directive: Directive) => void;

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export const NUMBER_WRITERS: Record<string, NumberWriter | undefined> = {
  C: writeInteger,
  c: writeInteger,
  S: writeInteger,
  s: writeInteger,
  I: writeInteger,
  i: writeInteger,
  L: writeInteger,
  l: writeInteger,
  Q: writeInteger,
  q: writeInteger,
  J: writeInteger,
  j: writeInteger,
  n: writeInteger,
  N: writeInteger,
  v: writeInteger,
  V: writeInteger,
  D: writeFloat,
  d: writeFloat,
  E: writeFloat,
  G: writeFloat,
  F: writeFloat,
  f: writeFloat,
  e: writeFloat,
  g: writeFloat,
  U: writeCodePoint,
  w: writeBase128,
};

function numberFor(letter: string, value: unknown): number | bigint {
  if (typeof value !== "number" && typeof value !== "bigint")
    throw wrongType("pack", `a number for "${letter}"`, value);
  return value;
}

function integerFor(letter: string, value: unknown): number | bigint {
  const number = numberFor(letter, value);
  if (typeof number === "bigint") return number;
  if (!Number.isFinite(number)) throw outOfRange("pack", `a finite number for "${letter}"`, value);
  return Math.trunc(number);
}

function integerSize({ letter, isNativeSize }: Directive): number {
  if ("Cc".includes(letter)) return 1;
  if ("Ssnv".includes(letter)) return 2;
  return "QqJj".includes(letter) || (isNativeSize && "Ll".includes(letter)) ? 8 : 4;
}

function writeInteger(output: ByteWriter, value: unknown, directive: Directive): void {
  const integer = integerFor(directive.letter, value);
  const size = integerSize(directive);
  if (size === 8 || typeof integer === "bigint") scratch.setBigUint64(0, BigInt(integer), true);
  else scratch.setUint32(0, integer, true);
  writeScratch(output, size, directive.isBigEndian || "nN".includes(directive.letter));
}

function writeFloat(output: ByteWriter, value: unknown, { letter }: Directive): void {
  const number = Number(numberFor(letter, value));
  const isDouble = "DdEG".includes(letter);
  if (isDouble) scratch.setFloat64(0, number, true);
  else scratch.setFloat32(0, number, true);
  writeScratch(output, isDouble ? 8 : 4, "Gg".includes(letter));
}

function writeScratch(output: ByteWriter, size: number, isBigEndian: boolean): void {
  for (let index = 0; index < size; index++) output.byte(scratch.getUint8(isBigEndian ? size - 1 - index : index));
}

/** Like Ruby, this takes surrogates and goes on to 31 bits, where `TextEncoder` would substitute or stop. */
function writeCodePoint(output: ByteWriter, value: unknown): void {
  const point = Number(integerFor("U", value));
  if (point < 0 || point >= 2 ** 31) throw outOfRange("pack", 'a code point for "U"', value);
  if (point < 0x80) return output.byte(point);
  // Each continuation byte holds six bits, and takes one from the first byte.
  let continuations = 1;
  while (point >= 2 ** (5 * continuations + 6)) continuations++;
  output.byte((0xff80 >> continuations) | (point >> (6 * continuations)));
  while (continuations-- > 0) output.byte(0x80 | ((point >> (6 * continuations)) & 0x3f));
}

function writeBase128(output: ByteWriter, value: unknown): void {
  let rest = BigInt(integerFor("w", value));
  if (rest < 0n) throw outOfRange("pack", 'an integer of 0 or more for "w"', value);
  const digits = [Number(rest & 0x7fn)];
  while ((rest >>= 7n) > 0n) digits.push(Number(rest & 0x7fn) | 0x80);
  for (const digit of digits.reverse()) output.byte(digit);
}
