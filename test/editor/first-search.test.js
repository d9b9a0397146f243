// The first search for references makes check views only of the files that it needs, and must still find every use.
import { basename } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Client } from "../support/lsp.js";
import { Server } from "../support/tsserver.js";
import { TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";

const FILES = {
  "src/helpers.ts":
    "export const boxed = (text: string) => ({ content: text });\nconst yell = (text: string) => text;\nexport { yell as loud };",
  "src/kit.ts":
    'import { refine } from "ts-refinements";\nimport * as helpers from "./helpers.js";\nexport const Kit = refine.functions(String, helpers);',
  "src/box.ts": 'import { Kit } from "./kit.js";\nusing Kit;\nexport const box = "a".boxed();',
  "src/reader.ts": 'import { box } from "./box.js";\nbox.content;',
  "src/caller.ts": 'import { Kit } from "./kit.js";\nusing Kit;\n"a".loud();',
};

/** Each gives the file of every reference that it finds. */
const EDITORS = {
  async tsserver(marked) {
    const server = new Server(new TypeScriptProject(FILES, TYPESCRIPTS["6.0"]));
    onTestFinished(() => server.close());
    const { refs } = await server.request("references", await server.type("src/helpers.ts", marked));
    return refs.map(({ file }) => file);
  },
  async "the language server"(marked) {
    const client = new Client(new TypeScriptProject(FILES, TYPESCRIPTS[7]).root);
    onTestFinished(() => client.close());
    await client.initialize({});
    const params = { ...client.type("src/helpers.ts", marked), context: { includeDeclaration: false } };
    return (await client.request("textDocument/references", params)).map(({ uri }) => uri);
  },
};

describe.each(Object.entries(EDITORS))("%s", (_editor, search) => {
  test.each([
    ["a property whose owner comes from a refined call in a file without the name", "content", "reader.ts"],
    ["a function that is called under another name", "yell", "caller.ts"],
  ])("finds %s", async (_what, name, file) => {
    const found = await search(FILES["src/helpers.ts"].replace(name, `‸${name}`));
    expect(found.map((each) => basename(each)).filter((each) => each !== "helpers.ts")).toEqual([file]);
  });
});
