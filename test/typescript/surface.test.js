// Which edits of a file may change the types of the files that import it.
import { expect, test } from "vitest";
import { parse } from "../../transformer/parse/parse.ts";
import { surfaceOf } from "../../transformer/typescript/surface.ts";

/** The text has `«before|after»` where it is edited. */
function reachesImporters(text, filename = "/a.ts") {
  const [before, after] = ["$1", "$2"].map((side) => text.replace(/«(.*)\|(.*)»/, side));
  return surfaceOf(parse({ filename, text: before })) !== surfaceOf(parse({ filename, text: after }));
}

test.each([
  "export function f(): number { return «1|2 + 3»; }",
  "export const f = (): number => «1|2»;",
  "export class A { private m(): void { «|let x = 1;» } }",
  "export const a = 1;\n«|console.log(a);»",
])("stays within its file: %s", (text) => {
  expect(reachesImporters(text)).toBe(false);
});

test.each([
  "export function f() { return «1|''»; }",
  "export function f(a = «1|''»): void {}",
  "export function f() { const g = (): «1|2» => 1; return g; }",
  "export class A { private a: «number|string»; }",
  "export class A { a; constructor() { this.a = «1|''»; } }",
  "let a = g(); function f(): void { «|a = null;» } export const h = a && (() => a);",
  "export const a = make({ m(): void { «|this.b;» } });",
  "export function f(): void {}\nf.a = «1|''»;",
  "declare const a: unknown; «|assertText(a);» export const b = a;",
  "/** «One|Two» */ export function f(): void {}",
])("reaches the importers: %s", (text) => {
  expect(reachesImporters(text)).toBe(true);
});

test("every edit of a JavaScript file reaches the importers", () => {
  expect(reachesImporters("export const a = 1;\n«|/** @typedef {number} N */ a;»", "/a.js")).toBe(true);
});
