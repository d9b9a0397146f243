import { asLength } from "../../support/errors/arguments.js";

/** A run of bytes that grows as it is written. */
export class ByteWriter {
  length = 0;
  #bytes = new Uint8Array(64);

  byte(value: number): void {
    if (this.length === this.#bytes.length) this.#reserve(this.length + 1);
    this.#bytes[this.length++] = value;
  }

  bytes(values: Uint8Array): void {
    this.#reserve(this.length + values.length);
    this.#bytes.set(values, this.length);
    this.length += values.length;
  }

  ascii(text: string): void {
    for (let index = 0; index < text.length; index++) this.byte(text.charCodeAt(index));
  }

  /** Cuts to `length`, or pads up to it. */
  resize(length: number, padding = 0): void {
    this.#reserve(length);
    this.#bytes.fill(padding, this.length, length);
    this.length = length;
  }

  result(): Uint8Array {
    return this.#bytes.slice(0, this.length);
  }

  #reserve(length: number): void {
    if (length <= this.#bytes.length) return;
    const larger = new Uint8Array(Math.max(asLength("pack", length), this.#bytes.length * 2));
    larger.set(this.#bytes);
    this.#bytes = larger;
  }
}
