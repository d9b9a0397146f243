import { asImplicitString, asOptions } from "../support/errors/arguments.js";
import { isBytes } from "../support/values/type-guards.js";
import type { ToStr } from "../types.js";
import { ByteWriter } from "./pack/byte-writer.js";
import { NUMBER_WRITERS } from "./pack/numbers.js";
import { STRING_WRITERS, toBytes } from "./pack/strings.js";
import { directivesOf, type Directive } from "./pack/template.js";

/**
 * Returns the elements as bytes, laid out by `template`. Each directive may be followed by a count, or by `*` for all
 * that are left. "Native" is the same everywhere: little-endian, with a long and a pointer of 8 bytes. A string is
 * read as UTF-8, and a `Uint8Array` stands for a binary one. The result starts with the bytes of `buffer`. Too few
 * elements or a bad template is a `RangeError`, and an element of the wrong type a `TypeError`.
 *
 * | Directive | Writes |
 * | --- | --- |
 * | `C c`, `S s`, `I i L l`, `Q q J j` | An integer, wrapped to 1, 2, 4 or 8 bytes. Except after `C c`, `<` or `>` sets the byte order, and `_` or `!` the native size. |
 * | `n N`, `v V` | An integer of 2 or 4 bytes: big-endian, little-endian. |
 * | `D d E`, `G` | A double: little-endian, big-endian. |
 * | `F f e`, `g` | A single: little-endian, big-endian. |
 * | `U`, `w` | A code point in UTF-8; an unsigned integer in base 128 (BER). |
 * | `A`, `a`, `Z` | A string cut or padded to the count: with spaces, zeros, zeros. `Z*` ends with a zero. |
 * | `B b`, `H h` | A string of bits, or of hex digits. The capital starts each byte at its high end. |
 * | `m`, `M`, `u` | A string in Base64 (`m0` without newlines), quoted-printable, or uuencoded. `M` takes the text of any value. |
 * | `x`, `X`, `@` | A zero byte; one byte back; to the length that the count gives. |
 *
 * @ruby pack
 * @difference An unknown directive is a `RangeError`, as are the pointers `P` and `p`. `buffer` is not changed.
 * @example
 * [1, 258, "hi"].pack("C n a*"); // new Uint8Array([1, 1, 2, 104, 105])
 */
export function pack(
  this: readonly unknown[],
  template: ToStr,
  options?: { buffer?: Uint8Array | ToStr | null },
): Uint8Array {
  const output = new ByteWriter();
  const { buffer } = asOptions("pack", options, ["buffer"]);
  output.bytes(isBytes(buffer) ? buffer : new TextEncoder().encode(asImplicitString("pack", buffer ?? "")));
  let used = 0;
  const take = ({ letter }: Directive): unknown => {
    if (used < this.length) return this[used++];
    throw new RangeError(`pack: too few elements for "${letter}" in ${JSON.stringify(template)}: ${this.length} given`);
  };

  for (const directive of directivesOf(asImplicitString("pack", template))) {
    const { letter, count } = directive;
    const writeNumber = NUMBER_WRITERS[letter];
    const writeString = STRING_WRITERS[letter];
    if (writeNumber) {
      const times = count === "*" ? this.length - used : (count ?? 1);
      for (let done = 0; done < times; done++) writeNumber(output, take(directive), directive);
    } else if (writeString) {
      writeString(output, toBytes(letter, take(directive)), count);
    } else {
      move(output, letter, count === "*" ? 0 : (count ?? 1));
    }
  }
  return output.result();
}

function move(output: ByteWriter, letter: string, count: number): void {
  if (letter === "x") output.resize(output.length + count);
  else if (letter === "@") output.resize(count);
  else if (letter !== "X") throw new RangeError(`pack: ${JSON.stringify(letter)} is no supported directive`);
  else if (count <= output.length) output.resize(output.length - count);
  else throw new RangeError(`pack: "X" cannot take ${count} back from ${output.length} bytes`);
}
