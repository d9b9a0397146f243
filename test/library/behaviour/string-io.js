import { StringIO } from "ts-refinements/node";
import { expect, test } from "vitest";

test("StringIO joins a character that is split between writes, and honours an encoding", () => {
  const io = new StringIO();
  for (const byte of Buffer.from("🌱")) io.write(Uint8Array.of(byte));
  io.write("6869", "hex");
  expect("" + io).toBe("🌱hi");
});
