// What leads a newcomer to a refinement that is not active yet, in both servers.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Client } from "../support/lsp.js";
import { Server } from "../support/tsserver.js";
import { TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";
import { KIT, MAIN } from "./sources.js";

/** Both adapters give completions as `{ name, from, rank, accept }`, and fixes as `{ title, apply }`. */
function tsserver(project) {
  const server = new Server(project);
  const textOf = (changes) => server.edited(MAIN, changes[0].textChanges);
  return {
    start: () => server.request("configure", { preferences: { includeCompletionsForModuleExports: true } }),
    close: () => server.close(),
    async complete(text) {
      const place = await server.type(MAIN, text);
      const { entries } = await server.request("completionInfo", place);
      return entries.map(({ name, source, sortText, labelDetails }) => ({
        ...{ name, from: labelDetails?.description, rank: sortText },
        async accept() {
          const [details] = await server.request("completionEntryDetails", {
            ...place,
            entryNames: [{ name, source }],
          });
          return textOf(details.codeActions[0].changes);
        },
      }));
    },
    async fixes(text) {
      const { file } = await server.type(MAIN, text);
      const [{ start, end, code }] = await server.diagnostics(MAIN, ["semantic"]);
      const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
      const fixes = await server.request("getCodeFixes", { file, ...range, errorCodes: [code] });
      const own = fixes.filter(({ fixName }) => /addUsing|spelling/.test(fixName));
      const { fixId, fixAllDescription } = own[0] ?? {};
      const scope = { type: "file", args: { file } };
      const all = async () => textOf((await server.request("getCombinedCodeFix", { scope, fixId })).changes);
      return [
        ...own.map(({ description, changes }) => ({ title: description, apply: () => textOf(changes) })),
        ...(fixId === "addUsing" ? [{ title: fixAllDescription, apply: all }] : []),
      ];
    },
    hover: async (text) => (await server.request("quickinfo", await server.type(MAIN, text))).displayString,
    async errors(text) {
      await server.type(MAIN, text);
      return (await server.diagnostics(MAIN, ["semantic"])).map((each) => each.text);
    },
  };
}

function languageServer(project) {
  const client = new Client(project.root);
  const errors = (text) => (client.type(MAIN, text), client.diagnostics(MAIN));
  return {
    start: () => client.initialize({ textDocument: { diagnostic: {}, hover: { contentFormat: ["markdown"] } } }),
    close: () => client.close(),
    async complete(text) {
      const { items } = await client.request("textDocument/completion", client.type(MAIN, text));
      return items.map((item) => ({
        ...{ name: item.label, from: item.labelDetails?.description, rank: item.sortText },
        accept: async () =>
          client.edited(MAIN, (await client.request("completionItem/resolve", item)).additionalTextEdits),
      }));
    },
    async fixes(text) {
      const [diagnostic] = await errors(text);
      const [uri, context] = [client.uri(MAIN), { diagnostics: [diagnostic], only: ["quickfix"] }];
      const actions = await client.request("textDocument/codeAction", {
        textDocument: { uri },
        range: diagnostic.range,
        context,
      });
      return actions
        .filter(({ title }) => /using|spelling/.test(title))
        .map(({ title, edit }) => ({ title, apply: () => client.edited(MAIN, edit.changes[uri]) }));
    },
    hover: async (text) => (await client.request("textDocument/hover", client.type(MAIN, text))).contents.value,
    errors: async (text) => (await errors(text)).filter(({ severity }) => severity === 1).map(({ message }) => message),
  };
}

const MONEY = 'import { Money } from "./kit.js";\ndeclare const price: Money;\n';

describe.each([
  ["5.9", tsserver],
  ["6.0", tsserver],
  ["7.0", languageServer],
  ["7", languageServer],
])("on TypeScript %s", (version, connect) => {
  let editor;
  beforeAll(() => {
    editor = connect(new TypeScriptProject({ "src/kit.ts": KIT, [MAIN]: "" }, TYPESCRIPTS[version]));
    return editor.start();
  });
  afterAll(() => editor.close());

  test("completion offers what fits and is not active, last and with its refinement", async () => {
    const all = await editor.complete("export const loud = (text: string) => text.s‸;");
    const ranked = all.filter(({ name }) => /^(?:slice|squish|shout|half)$/.test(name));
    expect(ranked.toSorted((a, b) => a.rank.localeCompare(b.rank)).map(({ name, from }) => [name, from])).toEqual([
      ["slice", undefined],
      ["shout", "Shout"],
      ["squish", "Shout"],
      ["squish", "Refinements.String"],
    ]);
    expect(await all.find(({ name }) => name === "shout").accept()).toBe(
      'import { Shout } from "./kit.js";\nusing Shout;\nexport const loud = (text: string) => text.s;',
    );
  });

  test("completion goes by a member's `this` and a function's first parameter, and repeats nothing that is active", async () => {
    const namesOn = async (type) =>
      (await editor.complete(`using Refinements.Array;\ndeclare const list: ${type};\nlist.‸`))
        .filter(({ name }) => /^(?:total|second|pop2|pluck|sma)$/.test(name))
        .filter(({ from }) => from !== "Refinements.ActiveSupport")
        .map(({ name, from = "" }) => `${name} ${from}`.trim())
        .sort();
    expect(await namesOn("number[]")).toEqual([
      "pluck",
      "pop2 Lists",
      "second Lists",
      "sma Refinements.Series",
      "total Totals",
    ]);
    expect(await namesOn("readonly string[]")).toEqual(["pluck", "second Lists"]);
  });

  test.each([
    ["price + price;", "Sums"],
    ["price - 1;", "Sums"],
    ["2 * price;", "Scaled"],
    ["let sum = price;\nsum += price;", "Sums"],
    ["price[0];", "Sums"],
    ["[1] - [2];", "Refinements.RubyArray"],
  ])("the quick fix for %j is %s", async (line, refinement) => {
    const text = `${MONEY}${line}\n`;
    const fixes = (await editor.fixes(text)).filter(({ title }) => !title.includes("all"));
    expect(fixes.map(({ title }) => /using (.*);/.exec(title)[1])).toEqual([refinement]);
    expect(await editor.errors(await fixes[0].apply())).toEqual([]);
  });

  test("an operand that the member would refuse gets no fix", async () => {
    expect(await editor.fixes(`${MONEY}price + 1;\n`)).toEqual([]);
  });

  test("one fix adds all that a file lacks", async () => {
    const text = `${MONEY}using Refinements.Array;\n[price].pluck("cents").total() * price;\n"a".shout();\n"b".squish().length;\n"c".titleize();\n`;
    const all = (await editor.fixes(text)).find(({ title }) => title === "Add all missing `using` statements");
    const fixed = await all.apply();
    expect(fixed.match(/using .*;/g)).toEqual([
      "using Totals;",
      "using Scaled;",
      "using Shout;",
      "using Refinements.String;",
      "using Refinements.Array;",
    ]);
    expect(await editor.errors(fixed)).toEqual([]);
  });

  test("a misspelt member gets a fix", async () => {
    const [fix] = await editor.fixes('using Refinements.String;\n"a".titelize();');
    expect(await fix.apply()).toBe('using Refinements.String;\n"a".titleize();');
  });

  test("a hover has the overload that is called, with its type arguments", async () => {
    const head =
      'import { Lists } from "./kit.js";\nusing Refinements.Hash, Lists;\ndeclare const options: { retries?: number };\n';
    expect(await editor.hover(`${head}options.fetch‸Value("retries", 3);`)).toMatch(
      /\(method\) fetchValue.*\(key: "retries", fallback: /,
    );
    expect(await editor.hover(`${head}["a"].sec‸ond();`)).toMatch(/second.*\(\): string \| undefined/);
    expect(await editor.hover(`${head}opt‸ions.fetchValue("retries", 3);`)).toContain("const options");
  });
});
