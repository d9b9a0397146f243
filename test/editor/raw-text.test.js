// What a comment or a string says changes none of an editor's answers.
import { afterAll, beforeAll, expect, test } from "vitest";
import { Client } from "../support/lsp.js";
import { Server } from "../support/tsserver.js";
import { tsconfig, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";
import { HEAD, MAIN, OTHER, SHOUT } from "./sources.js";

const GLOBAL = "/*\nexport nothing\n*/\ndeclare const thing: string;\n";
const AUGMENTING = "export {};\ndeclare /* for all */ global { const item: string; }\n";
const FILES = {
  "tsconfig.json": tsconfig({ allowJs: true, checkJs: true }),
  "src/shout.ts": SHOUT,
  "src/global.d.ts": GLOBAL,
  "src/augmenting.ts": AUGMENTING,
  "src/plain.js": "",
  "src/first.ts": OTHER,
  "src/second.ts": OTHER,
  [MAIN]: "",
};

let client, server;
beforeAll(async () => {
  server = new Server(new TypeScriptProject(FILES));
  client = new Client(new TypeScriptProject({ ...FILES, "biome.json": {} }, TYPESCRIPTS[7]).root);
  await client.initialize({ textDocument: { diagnostic: {} } });
});
afterAll(() => (server.close(), client.close()));

const errorsIn = async (name) => (await client.diagnostics(name)).filter(({ severity }) => severity === 1);
const errorsOf = (text) => (client.type(MAIN, text), errorsIn(MAIN));

test("the language server follows an import that was a comment before, or that has one inside", async () => {
  const use = "export const size: number = other()!;\n";
  const first = 'import { other } from "./first.js";\n';
  expect(await errorsOf(`// ${first}export {};`)).toEqual([]);
  expect(await errorsOf(first + use)).toMatchObject([{ code: 2322 }]);
  expect(await errorsOf(`import { other } from /* here */ "./second.js";\n${use}`)).toMatchObject([{ code: 2322 }]);
});

test.each([
  ["src/global.d.ts", GLOBAL, "thing"],
  ["src/augmenting.ts", AUGMENTING, "item"],
])("an edit of %s reaches a file that does not import it", async (name, text, variable) => {
  const [main, edited] = [`${HEAD}${variable}.shout(1);\n`, text.replace("string", "{ shout(): void }")];
  expect(await errorsOf(main)).toEqual([]);
  client.type(name, edited);
  expect((await errorsIn(MAIN)).map(({ message }) => message)).toEqual(["Expected 0 arguments, but got 1."]);

  await server.type(MAIN, main);
  expect(await server.diagnostics(MAIN, ["semantic"])).toEqual([]);
  await server.type(name, edited);
  expect(await server.diagnostics(MAIN, ["semantic"])).toMatchObject([{ text: "Expected 0 arguments, but got 1." }]);
});

test.each([
  ["// It exports nothing.\n", 'import { Refinements, using } from "ts-refinements";'],
  ["module /* all */ .exports = 1;\n", 'const { Refinements, using } = require("ts-refinements");'],
])("the quick fix imports in the format of the code: %j", async (head, line) => {
  const name = "src/plain.js";
  const { textDocument } = client.type(name, `${head}"a".squish();\n`);
  const diagnostics = (await errorsIn(name)).filter(({ code }) => code === 2339);
  const params = { textDocument, range: diagnostics[0].range, context: { diagnostics, only: ["quickfix"] } };
  const [{ edit }] = await client.request("textDocument/codeAction", params);
  expect(client.edited(name, edit.changes[textDocument.uri])).toContain(line);
});

test("only a call is told which `using` it lacks", async () => {
  const text =
    'export const a = "a";\na.squish /* now */ ();\na.squish!();\na.squish``;\na.squish != 1;\na.squish < 1;\n';
  const isHinted = ({ text, message = text }) => message.includes("using Refinements.String;");
  expect((await errorsOf(text)).map(isHinted)).toEqual([true, true, true, false, false]);
  await server.type(MAIN, text);
  expect((await server.diagnostics(MAIN, ["semantic"])).map(isHinted)).toEqual([true, true, true, false, false]);
});

test("a directive inside a template silences nothing", async () => {
  expect(await errorsOf(`${HEAD}String(\`\n// @ts-ignore\n\${"a".shout("1")}\`);\n`)).toMatchObject([{ code: 2345 }]);
});

test.each(["// using Refinements.‸", '"a"; String(" using Refinements.‸");'])(
  "%s completes no namespace",
  async (text) => {
    const list = await client.request("textDocument/completion", client.type(MAIN, text));
    expect(list?.items.map(({ label }) => label) ?? []).not.toContain("Hash");
  },
);

test("an unused function is removed, though its comment has the word `using`", async () => {
  const { file } = await server.type(MAIN, `${HEAD}function f() {\n  // By using it.\n  return "a".shout(1);\n}\n`);
  const { start, end } = (await server.diagnostics(MAIN)).find(({ code }) => code === 6133);
  const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
  const fixes = await server.request("getCodeFixes", { file, ...range, errorCodes: [6133] });
  expect(fixes.map(({ changes }) => server.edited(MAIN, changes[0].textChanges))).toEqual([HEAD]);
});
