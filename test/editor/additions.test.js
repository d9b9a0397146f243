// Functions, pairs and operators in place, in both editors. Each test is written once, against a small common client.
import { basename } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Client } from "../support/lsp.js";
import { Server } from "../support/tsserver.js";
import { TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";
import { forThisRun } from "../support/versions.js";

const MAIN = "src/main.ts";
const FILES = {
  "src/lists.ts": `/** Cuts a list into pieces. */
export function chunk<T>(items: readonly T[], size: number, pad?: T): T[][] { return [[...items], pad ? [pad] : []].slice(size); }
export function sum(items: readonly number[]) { return items.length; }`,
  "src/more.ts": `/** Doubles each. */
export function doubled(items: number[]) { return items; }
export function spaced(text: string): string;
export function spaced(words: string[]): string;
export function spaced(words: string | string[]) { return String(words); }
export function reverse(items: unknown[]) { return items.length; }
export function now() { return 0; }`,
  "src/kit.ts": `import { refine, refinement } from "ts-refinements";
import { chunk, sum } from "./lists.js";
import * as more from "./more.js";
export class Span { days = 1; }
export const Kit = refinement(
  refine.functions(Array, { chunk, total: sum }),
  refine.functions(Array, more),
  refine.pair(Date, Span, {
    /** Goes back. */ "-"(span) { return new Date(span.days); } }),
  refine.pair(Date, Date, {
    /** The gap. */ "-"(_other) { return new Span(); } }),
  refine(Span, {
    /** Lengthens. */ "+="(other: Span) { this.days += other.days; } }),
);
export const Mistake = refine(Array, { chunk });`,
  [MAIN]: "",
};
const HEAD = `import { Kit, Mistake, Span } from "./kit.js"; using Kit;
declare const numbers: number[], words: string[], date: Date, span: Span;\n`;

function tsserver(project) {
  const server = new Server(project);
  const ask = async (command, name, text, args) =>
    server.request(command, { ...(await server.type(name, text)), ...args });
  const show = (span) => `${basename(span.file)}:${span.start.line} ${server.textOf(span)}`;
  const textOf = (parts) => parts.map(({ text }) => text).join("");
  return {
    close: () => server.close(),
    type: (name, text) => server.type(name, text),
    names: async (text) => (await ask("completionInfo", MAIN, text)).entries.map(({ name }) => name),
    hover: async (text) => JSON.stringify(await ask("quickinfo", MAIN, text)),
    definition: async (text) => (await ask("definitionAndBoundSpan", MAIN, text)).definitions.map(show),
    references: async (name, text) => (await ask("references", name, text)).refs.map(show),
    messages: async () => (await server.diagnostics(MAIN, ["semantic"])).map(({ text }) => text),
    async hints(text) {
      await server.request("configure", { preferences: { includeInlayParameterNameHints: "all" } });
      const hints = await ask("provideInlayHints", MAIN, text, { start: 0, length: text.length });
      return hints.map(({ position, text }) => `${position.offset - 1} ${text}`);
    },
    async signature(text) {
      const help = await ask("signatureHelp", MAIN, text);
      const item = help?.items[help.selectedItemIndex];
      const parameters = item?.parameters.map(({ displayParts }) => textOf(displayParts));
      const label = item && textOf(item.prefixDisplayParts) + parameters.join(", ") + textOf(item.suffixDisplayParts);
      return item && [label, parameters[help.argumentIndex]];
    },
    async rename(name, text) {
      await server.request("configure", { preferences: { providePrefixAndSuffixTextForRename: true } });
      const { locs } = await ask("rename", name, text);
      const editOf = ({ prefixText = "", suffixText = "", ...span }) => ({
        ...span,
        newText: `${prefixText}cut${suffixText}`,
      });
      return locs.map(({ file, locs }) => server.edited(`src/${basename(file)}`, locs.map(editOf)));
    },
  };
}

async function languageServer(project) {
  const client = new Client(project.root);
  await client.initialize(
    { workspace: { configuration: true }, textDocument: { diagnostic: {}, definition: { linkSupport: true } } },
    { typescript: { inlayHints: { parameterNames: { enabled: "all" } } } },
  );
  const editedBy = ({ changes }) =>
    Object.entries(changes).map(([uri, edits]) => client.edited(`src/${basename(uri)}`, edits));
  const ask = (method, name, text, params) =>
    client.request(`textDocument/${method}`, { ...client.type(name, text), ...params });
  const show = (uri, range) => `${basename(uri)}:${range.start.line + 1} ${client.textOf(uri, range)}`;
  return {
    close: () => client.close(),
    type: (name, text) => client.type(name, text),
    names: async (text) =>
      (await ask("completion", MAIN, text)).items.filter(({ data }) => !data?.origin).map(({ label }) => label),
    hover: async (text) => JSON.stringify(await ask("hover", MAIN, text)),
    definition: async (text) =>
      (await ask("definition", MAIN, text)).map((link) => show(link.targetUri, link.targetSelectionRange)),
    references: async (name, text) =>
      (await ask("references", name, text, { context: { includeDeclaration: true } })).map(({ uri, range }) =>
        show(uri, range),
      ),
    messages: async () =>
      (await client.diagnostics(MAIN)).filter(({ severity }) => severity === 1).map(({ message }) => message),
    async hints(text) {
      client.type(MAIN, text);
      const hints = await ask("inlayHint", MAIN, text, { range: client.rangeOf(MAIN) });
      return hints.map(({ position, label }) => `${position.character} ${label.map(({ value }) => value).join("")}`);
    },
    async move(name, other) {
      const files = [{ oldUri: client.uri(name), newUri: client.uri(other) }];
      return editedBy(await client.request("workspace/willRenameFiles", { files }));
    },
    async signature(text) {
      const help = await ask("signatureHelp", MAIN, text);
      const item = help?.signatures[help.activeSignature ?? 0];
      return item && [item.label, item.parameters[item.activeParameter ?? help.activeParameter]?.label];
    },
    async rename(name, text) {
      return editedBy(await ask("rename", name, text, { newName: "cut" }));
    },
  };
}

describe.each(forThisRun(["5.9", "6.0", "7.0", "7"]))("an editor on TypeScript %s", (version) => {
  let editor;
  beforeAll(async () => {
    const project = new TypeScriptProject(FILES, TYPESCRIPTS[version]);
    editor = await (version.startsWith("7") ? languageServer : tsserver)(project);
    for (const name of Object.keys(FILES)) await editor.type(name);
  });
  afterAll(() => editor.close());

  test.each([
    ["numbers.‸", ["chunk", "doubled", "map", "reverse", "total"]],
    ["words.‸", ["chunk", "map", "reverse", "spaced"]],
    ["words.‸chunk(1);", ["chunk", "map", "reverse", "spaced"]],
    ["words.chunk‸", ["chunk", "map", "reverse", "spaced"]],
    ["words.chunk(1).ch‸unk(1);", ["chunk", "map", "reverse"]],
  ])("completes %s with the functions that take the receiver", async (line, expected) => {
    const known = ["chunk", "doubled", "map", "now", "reverse", "spaced", "total"];
    expect((await editor.names(HEAD + line)).filter((name) => known.includes(name)).sort()).toEqual(expected);
  });

  test.each([
    ["numbers.ch‸unk(1);", "Cuts a list", "lists.ts:2 chunk"],
    ["numbers.to‸tal();", "sum(items", "lists.ts:3 sum"],
    ["numbers.dou‸bled();", "Doubles each", "more.ts:2 doubled"],
    ["date ‸- span;", "Goes back", 'kit.ts:9 "-"'],
    ["date ‸- date;", "The gap", 'kit.ts:11 "-"'],
    ["span ‸+= span;", "Lengthens", 'kit.ts:13 "+="'],
  ])("leads from %s to what it calls", async (line, described, place) => {
    expect(await editor.hover(HEAD + line)).toContain(described);
    expect(await editor.definition(HEAD + line)).toEqual([place]);
  });

  test.each([
    ["words.chunk(‸);", "size: number"],
    ["words.chunk(1‸);", "size: number"],
    ["words.chunk(1, ‸);", "pad?: string | undefined"],
    ["words.chunk(‸", "size: number"],
  ])("helps with the signature in %s, without the receiver", async (line, active) => {
    const [label, parameter] = await editor.signature(HEAD + line);
    expect(label).toMatch(/^chunk(<.*>)?\(size: number, pad\?/);
    expect(parameter).toBe(active);
  });

  test("gives no signature in a receiver", async () => {
    expect(await editor.signature(`${HEAD}wo‸rds.chunk(1);`)).toBeUndefined();
  });

  test("names the parameters of the written arguments", async () => {
    expect(await editor.hints(`${HEAD}words.chunk(1, "a");`)).toEqual(["12 size:", "15 pad:"]);
  });

  // tsserver moves a file without the check views.
  if (version.startsWith("7")) {
    test("moves a whole module whose functions are called", async () => {
      await editor.type(MAIN, `${HEAD}numbers.doubled();`);
      expect(await editor.move("src/more.ts", "src/most.ts")).toEqual([
        FILES["src/kit.ts"].replace("more.js", "most.js"),
      ]);
    });
  }

  const CALL = `${HEAD}numbers.ch‸unk(1);`;
  const STARTS = [
    ["a call", MAIN, CALL],
    ["the function", "src/lists.ts", FILES["src/lists.ts"].replace("chunk", "ch‸unk")],
    ["the entry", "src/kit.ts", FILES["src/kit.ts"].replace("chunk, total", "ch‸unk, total")],
  ];

  test.each(STARTS)("finds the function and its calls from %s", async (_start, name, text) => {
    await editor.type(MAIN, CALL);
    const places = ["kit.ts:15", "kit.ts:2", "kit.ts:6", "lists.ts:2", "main.ts:3"];
    expect([...new Set(await editor.references(name, text))].sort()).toEqual(places.map((each) => `${each} chunk`));
  });

  test.each(STARTS)("renames the function with its calls from %s", async (_start, name, text) => {
    await editor.type(MAIN, CALL);
    // The entry of `Mistake` is no function of `refine.functions`, and keeps its key.
    const kit = FILES["src/kit.ts"].replaceAll("chunk,", "cut,").replace("{ chunk }", "{ chunk: cut }");
    const renamed = [kit, FILES["src/lists.ts"].replace("chunk", "cut"), `${HEAD}numbers.cut(1);`];
    expect((await editor.rename(name, text)).sort()).toEqual(renamed.sort());
  });

  test("renames a function of a whole module with its calls", async () => {
    const renamed = [FILES["src/more.ts"].replace("doubled", "cut"), `${HEAD}numbers.cut();`];
    expect((await editor.rename(MAIN, `${HEAD}numbers.dou‸bled();`)).sort()).toEqual(renamed.sort());
  });

  test("counts arguments as the source has them, and names refine.functions where refine was meant for it", async () => {
    await editor.type(MAIN, `${HEAD}numbers.chunk();\n{ using Mistake; numbers.chunk(2); }`);
    expect(await editor.messages()).toEqual([
      "Expected 1-2 arguments, but got 0.",
      expect.stringMatching(/^Expected 2-3 arguments, but got 1\. .*`refine\.functions\(Array, …\)`\.$/),
    ]);
  });
});
