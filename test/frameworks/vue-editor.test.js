// tsserver with Vue's plugin, loaded as Vue's extension for VS Code loads it.
import { basename, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { SHOUT } from "../editor/sources.js";
import { Server } from "../support/tsserver.js";
import { App, TOOLS } from "./support/app.js";

const CARD = "src/Card.vue";
const IMPORT = 'import { Shout } from "./shout";\n';
const component = (script, template = "") =>
  `<script setup lang="ts">\n${script}\ndefineProps<{ title: string }>();\n</script>\n<template>${template}</template>\n`;
const refined = (script, template) => component(`${IMPORT}using Shout;\n${script}`, template);

let server;
beforeAll(async () => {
  const options = { target: "es2022", module: "esnext", moduleResolution: "bundler", jsx: "preserve", types: [] };
  const app = new App({
    "package.json": { type: "module", devDependencies: { "ts-refinements": "*", typescript: "*", vue: "*" } },
    "tsconfig.json": { compilerOptions: { ...options, strict: true, skipLibCheck: true }, include: ["src/**/*"] },
    // The quick fix looks no further up for tools that need the call form.
    ".git/HEAD": "",
    "src/shout.ts": SHOUT,
    "src/main.ts": "",
    [CARD]: component(""),
  });
  await app.succeeds("ts-refinements init");
  server = new Server(app, {
    typescript: join(TOOLS, "typescript"),
    args: ["--globalPlugins", "@vue/typescript-plugin"],
  });
  const extraFileExtensions = [{ extension: "vue", isMixedContent: false, scriptKind: 7 }];
  await server.request("configure", { extraFileExtensions, preferences: { allowTextChangesInNewFiles: true } });
});
afterAll(() => server.close());

const ask = async (command, text) => server.request(command, await server.type(CARD, text));
const show = (span) => `${basename(span.file)}:${span.start.line} ${server.textOf(span)}`;
async function faultsIn(text, name = CARD) {
  await server.type(name, text);
  const found = await server.diagnostics(name, ["syntactic", "semantic"]);
  return found.map(({ start, code, marked }) => `${start.line} ${code} ${marked}`);
}

test("checks the script and the template with refined types", async () => {
  expect(await faultsIn(refined('const loud = "a".shout(1);', "{{ loud.trim() }} {{ title }}"))).toEqual([]);
  expect(await faultsIn(refined('const loud = "a".shout("1");', "{{ loud.nothing }}"))).toEqual([
    '4 2345 "1"',
    "7 2339 nothing",
  ]);
});

test("reads a class that has a `using`, and the library with no import", async () => {
  const script = 'class Page {\n  using Refinements.String;\n  name = " a".squish();\n}\nconst page = new Page();';
  expect(await faultsIn(component(script, "{{ page.name.nothing }}"))).toEqual(["9 2339 nothing"]);
});

test("gives a module the types of a component", async () => {
  await server.type(CARD, refined('defineExpose({ loud: "a".shout(1) });'));
  const main = 'import Card from "./Card.vue";\nexport const n: number = ({} as InstanceType<typeof Card>).loud;\n';
  expect(await faultsIn(main, "src/main.ts")).toEqual(["2 2322 n"]);
});

test("types a refined call in the template, and reports a compile error, as vue-tsc does", async () => {
  expect(await faultsIn(refined("", "{{ title.shout(1).nothing }}"))).toEqual(["7 2339 nothing"]);
  expect(await faultsIn(component("using Refinements.Strnig;"))).toEqual(["2 990001 Strnig"]);
});

test("completes, hovers, goes to the definition and renames", async () => {
  const { entries } = await ask("completionInfo", refined('"a".‸'));
  expect(entries.map(({ name }) => name)).toEqual(expect.arrayContaining(["shout", "trim"]));
  const call = refined('"a".sh‸out(1);');
  expect((await ask("quickinfo", call)).documentation).toBe("Says it loudly.");
  expect((await ask("definition", call)).map(show)).toEqual(["shout.ts:5 shout"]);
  const { locs } = await ask("rename", call);
  expect(locs.flatMap(({ file, locs: spans }) => spans.map((span) => show({ file, ...span }))).sort()).toEqual([
    "Card.vue:4 shout",
    "shout.ts:5 shout",
    "shout.ts:7 shout",
  ]);
});

test("extracts a function with its `using` and its types", async () => {
  const body = (call) =>
    `${IMPORT}function size() { {\n  using Shout;\n  const loud = "a".shout(1);\n  return ${call};\n} }`;
  const { file, line, offset } = await server.type(CARD, component(body("‸loud.initial")));
  const { edits } = await server.request("getEditsForRefactor", {
    file,
    ...{ startLine: line, startOffset: offset, endLine: line, endOffset: offset + "loud.initial".length },
    refactor: "Extract Symbol",
    action: "function_scope_0",
  });
  const text = server.edited(CARD, edits[0].textChanges);
  expect(text).toMatch(/function newFunction\(loud: string\) \{\s+using Shout;\s+return loud.initial;/);
  expect(await faultsIn(text)).toEqual([]);
});

test.each([
  [component(`${IMPORT}"a".shout(1);`), refined('"a".shout(1);')],
  [component('"a".shout(1);'), refined('"a".shout(1);').replace("./shout", "./shout.js")],
  [component('"a".squish();'), component('using Refinements.String;\n"a".squish();')],
  ...["", ' generic="T"'].map((generic) =>
    ["", "using Refinements.String;\n"].map(
      (using) =>
        `<script lang="ts">\n${IMPORT}void Shout;\n</script>\n` +
        component(`${using}"a".squish();`).replace(">", `${generic}>`),
    ),
  ),
])("adds the missing `using` (%#)", async (text, fixed) => {
  const { file } = await server.type(CARD, text);
  const [{ start, end, code }] = await server.diagnostics(CARD, ["semantic"]);
  const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
  const [fix] = await server.request("getCodeFixes", { file, ...range, errorCodes: [code] });
  expect(server.edited(CARD, fix.changes[0].textChanges)).toBe(fixed);
  expect(await faultsIn(fixed)).toEqual([]);
});
