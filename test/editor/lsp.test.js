import { basename } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { addCases, typeCases } from "../support/conformance.js";
import { Client } from "../support/lsp.js";
import { markedLines, tsconfig, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";
import { forThisRun } from "../support/versions.js";
import {
  addTools,
  COMPLETION_PLACES,
  FORMATTED,
  FORMS_FOR_TOOLS,
  HEAD,
  MAIN,
  MISSING_USINGS,
  OPERATORS,
  OTHER,
  PATHS,
  PATHS_HEAD,
  SHOUT,
  UNFINISHED_LINES,
  UNFORMATTED,
} from "./sources.js";

const FILES = { "src/shout.ts": SHOUT, "src/other.ts": OTHER, "src/paths.ts": PATHS, [MAIN]: "" };
const TOKEN_TYPES = ["variable", "method", "function"];
const CAPABILITIES = {
  general: { positionEncodings: ["utf-8", "utf-16"] },
  workspace: { configuration: true },
  textDocument: {
    diagnostic: {},
    completion: { completionItem: { insertReplaceSupport: true } },
    definition: { linkSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    semanticTokens: { tokenTypes: TOKEN_TYPES, tokenModifiers: [], formats: ["relative"], requests: { full: true } },
  },
};
const SETTINGS = {
  typescript: { inlayHints: { parameterNames: { enabled: "all" }, variableTypes: { enabled: true } } },
};

describe.each(forThisRun(["7.0", "7"]))("the language server on TypeScript %s", (version) => {
  let client, legend, project;
  beforeAll(async () => {
    const files = { ...FILES, "cases/tsconfig.json": tsconfig({ allowJs: true, jsx: "preserve" }) };
    project = new TypeScriptProject(files, TYPESCRIPTS[version]);
    addCases(project, typeCases, "cases/src");
    client = new Client(project.root);
    legend = (await client.initialize(CAPABILITIES, SETTINGS)).capabilities.semanticTokensProvider.legend.tokenTypes;
  });
  afterEach(() => client.drop("src/shout.ts"));
  afterAll(async () => expect(await client.close()).toBe(0));

  const ask = (method, text, params) =>
    client.request(`textDocument/${method}`, { ...client.type(MAIN, text), ...params });
  const namesAt = async (text) =>
    (await ask("completion", text))?.items.filter(({ data }) => !data?.origin).map(({ label }) => label) ?? [];
  const errorsIn = async (name) => (await client.diagnostics(name)).filter(({ severity }) => severity === 1);
  const faultsIn = async (text) => {
    client.type(MAIN, text);
    return (await errorsIn(MAIN)).map(({ range, code, marked }) => `${range.start.line + 1} ${code} ${marked}`);
  };
  const show = ({ targetUri, targetSelectionRange, uri = targetUri, range = targetSelectionRange }) =>
    `${basename(uri)}:${range.start.line + 1} ${client.textOf(uri, range)}`;
  const placesIn = ({ changes }) =>
    Object.entries(changes)
      .flatMap(([uri, edits]) => edits.map(({ range }) => show({ uri, range })))
      .sort();
  const actionsFor = async (text, only) => {
    client.type(MAIN, text);
    const diagnostics = await errorsIn(MAIN);
    const range = diagnostics[0]?.range ?? client.rangeOf(MAIN);
    const actions = await ask("codeAction", text, { position: undefined, range, context: { diagnostics, only } });
    return actions.map(({ edit }) => client.edited(MAIN, edit.changes[client.uri(MAIN)]));
  };

  test("marks the lines of every type case, and no others", async () => {
    for (const example of typeCases) {
      const name = `cases/src/${example.name}/${example.entry}`;
      client.type(name);
      const found = new Set((await errorsIn(name)).map(({ range }) => `${example.entry}:${range.start.line + 1}`));
      const expected = markedLines(example).filter((line) => line.startsWith(example.entry));
      expect([...found].sort(), example.name).toEqual(expected.sort());
      client.drop(name);
    }
  });

  test("reports errors at their own text", async () => {
    expect(await faultsIn(`${HEAD}"é😀".shout(1).shout("2");\r\n"a".shout();\n`)).toEqual([
      '3 2345 "2"',
      "4 2554 shout",
    ]);
    client.type(MAIN, 'using Refinements.Strnig;\n"a".squish();');
    expect(await errorsIn(MAIN)).toMatchObject([
      { marked: "Strnig", message: expect.stringMatching(/^unresolved-refinement: .*\nhint: Did you mean .*String/) },
      { marked: "squish", message: expect.stringContaining("add `using Refinements.String;`") },
    ]);
  });

  test("types what a plain file imports from a closed one", async () => {
    expect(await faultsIn('import { other } from "./other.js";\nexport const size: number = other()!;')).toEqual([
      "2 2322 size",
    ]);
  });

  test("follows an unsaved change to the refinement, and its being dropped", async () => {
    expect(await faultsIn(`${HEAD}"a".whisper();\n`)).toEqual(["3 2339 whisper"]);
    client.type("src/shout.ts", SHOUT.replace("/** Says", "whisper() { return 1; },\n/** Says"));
    expect(await errorsIn(MAIN)).toEqual([]);
    client.drop("src/shout.ts");
    expect(await errorsIn(MAIN)).toMatchObject([{ marked: "whisper" }]);
  });

  test.each(UNFINISHED_LINES)("keeps checking the other lines around %j", async (line) => {
    const faults = await faultsIn(
      `${HEAD}"a".shout(1);\n${line}\nexport const b: number = "b".shout(1).length;\n"c".shout("2");\n`,
    );
    expect(faults.filter((each) => !/^\d 1\d\d\d /.test(each))).toEqual(['6 2345 "2"']);
    expect(faults.length).toBeGreaterThan(1);
  });

  test("answers at every step of typing a file", async () => {
    const text = `${HEAD}class A { using Refinements.Array; b = [\`\${"a".shout(1)}\`].excluding("a"); }`;
    for (let length = HEAD.length - 13; length < text.length; length += 3) {
      const [found] = await Promise.all([faultsIn(text.slice(0, length)), namesAt(`${text.slice(0, length)}‸`)]);
      expect(found.join()).not.toContain("__refined");
    }
    expect(await faultsIn(text)).toEqual([]);
  });

  test.each(COMPLETION_PLACES)("completes %s", async (_title, text) => {
    expect(await namesAt(HEAD + text)).toEqual(expect.arrayContaining(["shout", "initial", "toUpperCase"]));
  });

  test("completes only what is active and fits, the library's namespaces, and names in scope", async () => {
    const other = await namesAt(`${HEAD}(5).‸`);
    expect([other.includes("toFixed"), other.includes("shout")]).toEqual([true, false]);
    expect(await namesAt("using Refinements.‸\nconst next = 1;")).toEqual(expect.arrayContaining(["String", "Hash"]));
    const names = await namesAt(`${HEAD}const local = "a".shout(1);\nlo‸`);
    expect(names).toContain("local");
    expect(names.join()).not.toContain("__refined");
  });

  test("describes a completion, and imports one", async () => {
    const resolve = async (text, name) => {
      const { items } = await ask("completion", text);
      return client.request(
        "completionItem/resolve",
        items.find(({ label }) => label === name),
      );
    };
    expect(await resolve(`${HEAD}"a".‸`, "shout")).toMatchObject({
      detail: expect.stringMatching(/^\(method\) shout.*\(times: number, mark\?: string\)/),
      documentation: { value: "Says it loudly." },
    });
    const { additionalTextEdits } = await resolve("using Refinements.String;\nunus‸", "unused");
    expect(client.edited(MAIN, additionalTextEdits)).toMatch(
      /^import \{ unused \} from ".\/shout.js";\s+using Refinements.String;\nunus$/,
    );
  });

  test("hovers with the doc comment, and helps with a signature", async () => {
    const { contents, range } = await ask("hover", `${HEAD}"a".sh‸out(1);`);
    expect(contents.value).toMatch(/shout\(times: number, mark\?: string\): string[^]*Says it loudly/);
    expect(client.textOf(client.uri(MAIN), range)).toBe("shout");
    const { signatures, activeParameter } = await ask("signatureHelp", `${HEAD}"a".shout(String(1).length, ‸`);
    expect([signatures[0].label, activeParameter ?? signatures[0].activeParameter]).toEqual([
      "shout(times: number, mark?: string): string",
      1,
    ]);
  });

  test.each(OPERATORS)("hovers on %s and goes to its member", async (use, documentation, line) => {
    expect((await ask("hover", PATHS_HEAD + use)).contents.value).toContain(documentation);
    expect((await ask("definition", PATHS_HEAD + use)).map(show)).toEqual([
      expect.stringMatching(`^paths.ts:${line} `),
    ]);
  });

  test("goes to the definition of a member and of an operand", async () => {
    expect((await ask("definition", `${HEAD}"a".sh‸out(1);`)).map(show)).toEqual(["shout.ts:5 shout"]);
    expect((await ask("definition", HEAD.replace("using Sh", "using Sh‸"))).map(show)).toEqual(["shout.ts:3 Shout"]);
  });

  test("finds and renames a member and a refinement across files, and refuses an operator", async () => {
    const text = `${HEAD}"a".sh‸out(1);\n({ shout() {} }).shout();`;
    const everywhere = ["main.ts:3 shout", "other.ts:3 shout", "shout.ts:5 shout", "shout.ts:7 shout"];
    expect((await ask("references", text, { context: { includeDeclaration: true } })).map(show).sort()).toEqual(
      everywhere,
    );
    expect(placesIn(await ask("rename", text, { newName: "yell" }))).toEqual(everywhere);
    const place = client.type("src/shout.ts", SHOUT.replace("const Sh", "const Sh‸"));
    expect(placesIn(await client.request("textDocument/rename", { ...place, newName: "Yell" }))).toEqual(
      ["main.ts:1", "main.ts:2", "other.ts:1", "other.ts:2", "shout.ts:3"].map((each) => `${each} Shout`),
    );
    await expect(ask("rename", PATHS_HEAD + OPERATORS[0][0], { newName: "down" })).rejects.toThrow(
      "used as an operator",
    );
  });

  test.each(MISSING_USINGS)("adds the missing `using` (%#)", async (text, fixed) => {
    expect((await actionsFor(text))[0]).toBe(fixed);
    expect(await faultsIn(fixed)).toEqual([]);
  });

  test.each(FORMS_FOR_TOOLS)("writes the form for %s", async (_tool, files, text, fixed) => {
    addTools(project, files);
    expect((await actionsFor(text))[0]).toBe(fixed);
  });

  test("keeps TypeScript's own actions, and an import that only `using` mentions", async () => {
    const imports = 'import { unused, Shout } from "./shout.js";\nimport { other } from "./other.js";\n';
    expect(await actionsFor(`${imports}using Shout;\n`, ["source.organizeImports"])).toEqual([HEAD]);
    expect(await actionsFor(`${HEAD}"a".shout(unused);\n`)).toContain(
      `${HEAD.replace("Shout }", "Shout, unused }")}"a".shout(unused);\n`,
    );
  });

  test("formats, outlines and folds a class that has a `using`", async () => {
    const options = { tabSize: 4, insertSpaces: true };
    expect(client.edited(MAIN, await ask("formatting", UNFORMATTED, { options }))).toBe(FORMATTED);
    const [page] = await ask("documentSymbol", FORMATTED);
    expect([page.name, ...page.children.map(({ name }) => name)]).toEqual(["Page", "title", "heading"]);
    expect((await ask("foldingRange", FORMATTED)).map(({ startLine }) => startLine)).toEqual([1, 4]);
  });

  test("places inlay hints and colours in the source", async () => {
    const text = `${HEAD}export const loud = "a".shout(1), next = loud;\n`;
    client.type(MAIN, text);
    const hints = await ask("inlayHint", text, { range: client.rangeOf(MAIN) });
    const labelOf = (label) =>
      [label]
        .flat()
        .map((part) => part.value ?? part)
        .join("");
    expect(hints.map(({ position, label }) => position.character + labelOf(label))).toEqual([
      "17: string",
      "30times:",
      "38: string",
    ]);

    const { data } = await ask("semanticTokens/full", text);
    const tokens = Array.from({ length: data.length / 5 }, (_, index) => data.slice(index * 5, index * 5 + 4));
    expect(tokens.slice(-4).map(([, distance, length, type]) => `${distance} ${length} ${legend[type]}`)).toEqual([
      "13 4 variable",
      "11 5 method",
      "10 4 variable",
      "7 4 variable",
    ]);
  });

  test("maps the requests that it only passes on", async () => {
    const text = `${HEAD}function inner() {}\nexport function ou‸ter() { "a".shout(1); inner(); }\n`;
    const [item] = await ask("prepareCallHierarchy", text);
    const calls = await client.request("callHierarchy/outgoingCalls", { item });
    const { fromRanges } = calls.find(({ to }) => to.name === "inner");
    expect(show({ uri: item.uri, range: fromRanges[0] })).toBe("main.ts:4 inner");

    const symbols = await client.request("workspace/symbol", { query: "refined" });
    expect(symbols.filter(({ name }) => name.startsWith("__"))).toEqual([]);
    const files = [{ oldUri: client.uri("src/shout.ts"), newUri: client.uri("src/yell.ts") }];
    const { changes, documentChanges } = await client.request("workspace/willRenameFiles", { files });
    const edits =
      changes?.[client.uri(MAIN)] ?? documentChanges.find((each) => each.textDocument.uri === client.uri(MAIN)).edits;
    expect(client.edited(MAIN, edits)).toBe(text.replace("‸", "").replace("shout.js", "yell.js"));
  });
});

test("pushes diagnostics to an editor that does not ask, and follows the disk without its help", async () => {
  const project = new TypeScriptProject(FILES, TYPESCRIPTS[7]);
  // As VS Code starts it.
  const client = new Client(project.root, ["node_modules/ts-refinements/editor/tsc", "--lsp", "--stdio"]);
  onTestFinished(() => client.close());
  await client.initialize({});
  client.type(
    MAIN,
    `${HEAD}import { late } from "./deep/late.js";\nexport const size: number = "a".whisper() + late;\nexport const loose = (a) => a;`,
  );
  const expectCodes = async (...codes) => expect(await client.published(MAIN, codes)).toHaveLength(codes.length);
  await expectCodes(2307, 2339, 7006);

  project.write({ "src/shout.ts": SHOUT.replace("/** Says", "whisper() { return 1; },\n/** Says") });
  await expectCodes(2307, 7006);
  project.write({ "src/deep/late.ts": `using Refinements.String;\nexport const late = "a".squish();` });
  await expectCodes(2322, 7006);
  project.write({ "tsconfig.json": tsconfig({ noImplicitAny: false }) });
  await expectCodes(2322, 7044);
  project.remove("src/deep");
  await expectCodes(2307, 7044);
  client.drop(MAIN);
  await expectCodes();
});

test("says what to do on a TypeScript that has no such server", async () => {
  const client = new Client(new TypeScriptProject({}).root);
  onTestFinished(() => client.close());
  await expect(client.initialize({})).rejects.toThrow(/supports TypeScript 7, and this project has 6\..*plugin/);
});
