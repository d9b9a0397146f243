import { expect, test } from "vitest";
import { Project } from "../support/project.js";

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
const main =
  '#!/usr/bin/env node\nimport { Größe } from "./größe é.js"\n// note\nusing Größe\nconsole.log("é"\n  .größe())\n';
const other =
  'import { refine } from "ts-refinements"\n// note\nexport const Größe = refine(String, { größe() { return this + "ß" } })\n';

test.concurrent.each([
  ["a byte-order mark", (text) => `\uFEFF${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["UTF-16, little-endian", utf16],
  ["UTF-16, big-endian", (text) => utf16(text).swap16()],
  ["no final newline", (text) => `${text}// end`],
])("a file with %s runs as a clean one does", async (_, save) => {
  const project = new Project({ "a #b/main.ts": save(main), "a #b/größe é.js": save(other) });
  expect(await project.cli(["run", "a #b/main.ts"])).toEqual({ status: 0, stdout: "éß\n", stderr: "" });
});
