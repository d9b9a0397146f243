import { Console } from "node:console";
import { once } from "node:events";
import { createWriteStream } from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { setImmediate as later } from "node:timers/promises";
import { Refinements, using } from "ts-refinements";
import { IO, Pathname, StringIO } from "ts-refinements/node";
import { expect, test } from "vitest";

using(Refinements.IO, Refinements.Pathname);

const streams = (count) => Array.from({ length: count }, () => new StringIO());

function fail() {
  throw new Error("failed");
}

test("redirect is undone after a throw, and leaves no trace", () => {
  const [from, to] = streams(2);
  const keys = Reflect.ownKeys(from);
  expect(() => from.redirect(to, fail)).toThrow("failed");
  from.write("after");
  expect([from.string(), to.string(), Reflect.ownKeys(from)]).toEqual(["after", "", keys]);
});

test("redirect waits for a promise, kept or broken", async () => {
  const [from, to] = streams(2);
  expect(await from.redirect(to, () => later().then(() => from.write("during")))).toBe(from);
  await expect(from.squelch(() => later().then(fail))).rejects.toThrow("failed");
  from.write("after");
  expect([from.string(), to.string()]).toEqual(["after", "during"]);
});

test("redirects that overlap may end in any order", async () => {
  const [from, first, second] = streams(3);
  const early = from.redirect(first, () => later());
  await from.redirect(second, () => early.then(() => from.write("a")));
  from.write("b");
  expect([from, first, second].map(String)).toEqual(["b", "", "a"]);
});

test("redirect catches a console, a write that was bound earlier, and a last chunk", () => {
  const [from, to] = streams(2);
  const logger = new Console(from);
  const write = from.write.bind(from);
  from.redirect(to, () => {
    logger.log("a");
    write("b");
    write(Buffer.from("c"));
    from.end("d");
  });
  expect([from.string(), to.string()]).toEqual(["", "a\nbcd"]);
});

test("a pipe into a redirected stream does not stall", async () => {
  const [from, to] = streams(2);
  const source = Readable.from(["x".repeat(100_000), "y"]);
  await from.redirect(to, () => {
    source.pipe(from, { end: false });
    return once(source, "end");
  });
  expect(to.string()).toHaveLength(100_001);
});

test("streams that are redirected in a circle still write", () => {
  const [one, other] = streams(2);
  one.redirect(one, () => one.write("a"));
  one.redirect(other, () => other.redirect(one, () => one.write("b")));
  expect([one.string(), other.string()]).toEqual(["ab", ""]);
});

test("void ends its stream after a promise or a throw", async () => {
  let wasOpen, thrownAt;
  const stream = await IO.void((io) => later().then(() => (wasOpen = !io.writableEnded)));
  expect(() => IO.void((io) => fail((thrownAt = io)))).toThrow("failed");
  expect([wasOpen, stream.writableEnded, thrownAt.writableEnded]).toEqual([true, true, true]);
});

test("reread gives what has reached the file of one of Node's own streams", () =>
  Pathname.makeTempDir(async (directory) => {
    const stream = createWriteStream(String(directory.join("log")));
    stream.end("text");
    expect(stream.reread()).toBe("");
    await once(stream, "close");
    expect(stream.reread()).toBe("text");
  }));

test("bad input names the method and the value", () => {
  expect(() => new PassThrough().reread()).toThrow(/^reread: an instance of PassThrough/);
  expect(() => new StringIO().redirect("out.log", fail)).toThrow(/^redirect: .* got "out.log"/);
  expect(() => new StringIO().reread({ buffer: "" })).toThrow(TypeError);
});
