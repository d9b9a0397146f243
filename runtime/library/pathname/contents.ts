import type { PathLike, Pathname } from "../../node/pathname.js";
import { asCount, asOptions, asString, asText, isGiven } from "../support/errors/arguments.js";
import { outOfRange } from "../support/errors/messages.js";
import { nodeModule } from "../support/node/builtin-modules.js";
import { asPath, statIfExists } from "../support/node/paths.js";
import { textOf } from "../support/text/to-text.js";
import { isNil } from "../support/values/type-guards.js";
import type { Printable } from "../types.js";

/**
 * Copies the file over `to`, or into it if that is a directory. Returns the receiver.
 *
 * @ruby copy
 * @example
 * new Pathname("notes.txt").write("keep").copy(new Pathname("backup").makeDir());
 * new Pathname("backup/notes.txt").read(); // "keep"
 */
export function copy<P extends Pathname>(this: P, to: PathLike): P {
  const destination = asPath("copy", to);
  const { basename, join } = nodeModule("path");
  const source = String(this);
  // Copying a directory throws EISDIR only after it has destroyed the destination, so this read throws it first.
  if (this.isDirectory()) this.read();
  const isInto = statIfExists(destination)?.isDirectory();
  nodeModule("fs").copyFileSync(source, isInto ? join(destination, basename(source)) : destination);
  return this;
}

/**
 * Replaces the file's text with `content` and one more newline. Nil is written as `""`. Returns the receiver.
 *
 * @ruby puts
 * @example
 * new Pathname("answer.txt").puts(42).read(); // "42\n"
 */
export function puts<P extends Pathname>(this: P, content: unknown): P {
  nodeModule("fs").writeFileSync(String(this), `${textOf(content)}\n`);
  return this;
}

/**
 * Replaces the file's text with `fn(text)`, and returns the receiver. If `fn` throws, or returns nil or an object, the
 * file is untouched.
 *
 * @ruby rewrite
 * @difference Without a function, it still returns the receiver.
 * @example
 * new Pathname("todo.txt").write("buy milk").rewrite((text) => text.toUpperCase()).read(); // "BUY MILK"
 */
export function rewrite<P extends Pathname>(this: P, fn?: (text: string) => Printable): P {
  const text = this.read();
  if (!isGiven("rewrite", fn)) return this;
  nodeModule("fs").writeFileSync(String(this), asText("rewrite", fn(text)));
  return this;
}

/**
 * Replaces the file's text, creating the file, and returns the receiver. With `offset`, overwrites from that byte and
 * keeps the rest. `mode` is a flag of `node:fs`, `perm` the permissions of a new file, and `encoding` one of Node's.
 *
 * @ruby write
 * @difference Nil or an object as the content is a `TypeError`. Of the options of `IO.write`, only these four exist.
 * @example
 * const file = new Pathname("word.txt").write("cold");
 * file.write("a", { offset: 1 }).read(); // "cald"
 * file.write("era", { mode: "a" }).read(); // "caldera"
 */
export function write<P extends Pathname>(
  this: P,
  content: Printable | Uint8Array,
  options?: { offset?: number; mode?: string | number; perm?: number; encoding?: string },
): P {
  const { offset, mode, perm, encoding } = asOptions("write", options, ["offset", "mode", "perm", "encoding"]);
  const fs = nodeModule("fs");
  const bytes = nodeModule("util").types.isUint8Array(content)
    ? content
    : globalThis.Buffer.from(asText("write", content), asString("write", encoding ?? "utf8") as BufferEncoding);
  const start = isNil(offset) ? undefined : asCount("write", offset);
  if (start !== undefined && !Number.isSafeInteger(start)) throw outOfRange("write", "an offset within a file", offset);
  const defaultFlags = start === undefined ? "w" : fs.constants.O_WRONLY | fs.constants.O_CREAT;

  const flags = typeof mode === "number" ? mode : isNil(mode) ? defaultFlags : asString("write", mode);
  const file = fs.openSync(String(this), flags, asCount("write", perm ?? 0o666));
  try {
    for (let done = 0; done < bytes.length;) {
      done += fs.writeSync(file, bytes, done, bytes.length - done, start === undefined ? null : start + done);
    }
  } finally {
    fs.closeSync(file);
  }
  return this;
}
