import { basename } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { addCases, typeCases } from "../support/conformance.js";
import { Server } from "../support/tsserver.js";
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

describe.each(forThisRun(["5.9", "6.0"]))("tsserver %s", (version) => {
  let server;
  beforeAll(() => {
    const files = {
      "src/shout.ts": SHOUT,
      "src/other.ts": OTHER,
      "src/paths.ts": PATHS,
      [MAIN]: "",
      "cases/tsconfig.json": tsconfig({ allowJs: true, jsx: "preserve" }),
    };
    const project = new TypeScriptProject(files, TYPESCRIPTS[version]);
    addCases(project, typeCases, "cases/src");
    server = new Server(project);
  });
  afterEach(() => server.type("src/shout.ts", SHOUT));
  afterAll(() => server.close());

  const ask = async (command, text, args) => server.request(command, { ...(await server.type(MAIN, text)), ...args });
  const namesAt = async (text) => (await ask("completionInfo", text))?.entries.map(({ name }) => name) ?? [];
  const faultsIn = async (text, kinds) => {
    await server.type(MAIN, text);
    return (await server.diagnostics(MAIN, kinds)).map(({ start, code, marked }) => `${start.line} ${code} ${marked}`);
  };
  const show = (span) => `${basename(span.file)}:${span.start.line} ${server.textOf(span)}`;

  test("marks the lines of every type case, and no others", async () => {
    for (const example of typeCases) {
      const name = `cases/src/${example.name}/${example.entry}`;
      await server.type(name);
      const found = await server.diagnostics(name, ["syntactic", "semantic"]);
      const expected = markedLines(example).filter((line) => line.startsWith(example.entry));
      expect([...new Set(found.map(({ start }) => `${example.entry}:${start.line}`))].sort(), example.name).toEqual(
        expected.sort(),
      );
    }
  });

  test("reports errors at their own text", async () => {
    expect(
      await faultsIn(`${HEAD}using Refinements.String;\nexport const a = "a".shout(1).squish().initial;\n`),
    ).toEqual([]);
    expect(await faultsIn(`${HEAD}"a".shout(1).shout("2");\n"a".shout();\n`)).toEqual(['3 2345 "2"', "4 2554 shout"]);
  });

  test("reports a compile error with its hint", async () => {
    await server.type(MAIN, "using Refinements.Strnig;\n");
    expect(await server.diagnostics(MAIN)).toMatchObject([
      { marked: "Strnig", text: expect.stringMatching(/^unresolved-refinement: .*\nhint: Did you mean .*String/) },
    ]);
  });

  test("follows an unsaved change to the refinement", async () => {
    expect(await faultsIn(`${HEAD}"a".whisper();\n`)).toEqual(["3 2339 whisper"]);
    await server.type("src/shout.ts", SHOUT.replace("/** Says", "whisper() { return 1; },\n/** Says"));
    expect(await server.diagnostics(MAIN)).toEqual([]);
  });

  test.each(COMPLETION_PLACES)("completes %s", async (_title, text) => {
    expect(await namesAt(HEAD + text)).toEqual(expect.arrayContaining(["shout", "initial", "toUpperCase"]));
  });

  test("completes only where the refinement is active, and only on its target", async () => {
    const inactive = await namesAt('import { Shout } from "./shout.js";\n{ using Shout; }\n"a".‸');
    const other = await namesAt(`${HEAD}(5).‸`);
    expect([inactive.includes("trim"), other.includes("toFixed")]).toEqual([true, true]);
    expect([...inactive, ...other]).not.toContain("shout");
  });

  test("completes the library's methods and namespaces, and names in scope", async () => {
    expect(await namesAt("using Refinements.Array;\n[1].‸")).toEqual(expect.arrayContaining(["excluding", "map"]));
    expect(await namesAt("using Refinements.‸\nconst next = 1;")).toEqual(expect.arrayContaining(["String", "Hash"]));
    expect(await namesAt(HEAD.replace("using Shout;", "using Sh‸"))).toContain("Shout");
    const names = await namesAt(`${HEAD}const local = "a".shout(1);\nlo‸`);
    expect(names).toContain("local");
    expect(names.join()).not.toContain("__refined");
  });

  test("describes a completion", async () => {
    const [details] = await ask("completionEntryDetails", `${HEAD}"a".‸`, { entryNames: ["shout"] });
    expect(details.displayParts[0].text).toBe("(method) shout(times: number, mark?: string): string");
    expect(details.documentation[0].text).toBe("Says it loudly.");
  });

  test("hovers with the doc comment", async () => {
    expect(await ask("quickinfo", `${HEAD}"a".sh‸out(1);`)).toMatchObject({
      displayString: "(method) shout(times: number, mark?: string): string",
      documentation: "Says it loudly.",
      start: { line: 3, offset: 5 },
      end: { line: 3, offset: 10 },
    });
    expect((await ask("quickinfo", `${HEAD}"a".ini‸tial;`)).documentation).toBe("The first letter.");
    expect((await ask("quickinfo", `${HEAD}const lo‸ud = "a".shout(1);`)).displayString).toBe("const loud: string");
    const library = await ask("quickinfo", 'using Refinements.String;\n"a".squ‸ish();');
    expect(library).toMatchObject({
      displayString: expect.stringContaining("squish(this: string): string"),
      documentation: expect.stringMatching(/space/),
    });
  });

  test.each(['"a".shout(1, ‸);', '"a".shout(1, ‸', '"a".shout(1, ‸\nconst next = 1;'])(
    "helps with the signature in %j",
    async (text) => {
      const { items, argumentIndex } = await ask("signatureHelp", HEAD + text);
      expect([items[0].prefixDisplayParts[0].text, items[0].parameters[argumentIndex].name]).toEqual(["shout", "mark"]);
    },
  );

  test("goes to the definition of a member and of an operand", async () => {
    expect((await ask("definitionAndBoundSpan", `${HEAD}"a".sh‸out(1);`)).definitions.map(show)).toEqual([
      "shout.ts:5 shout",
    ]);
    expect((await ask("definition", HEAD.replace("using Sh", "using Sh‸"))).map(show)).toEqual(["shout.ts:3 Shout"]);
    expect((await ask("definition", 'using Refinements.String;\n"a".squ‸ish();')).map(show)).toEqual([
      expect.stringMatching(/^spacing.d.ts:\d+ squish$/),
    ]);
  });

  test.each(OPERATORS)("hovers on %s and goes to its member", async (use, documentation, line) => {
    expect((await ask("quickinfo", PATHS_HEAD + use)).documentation).toBe(documentation);
    expect((await ask("definition", PATHS_HEAD + use)).map(show)).toEqual([
      expect.stringMatching(`^paths.ts:${line} `),
    ]);
  });

  test("refuses to rename an operator", async () => {
    const { info } = await ask("rename", PATHS_HEAD + OPERATORS[0][0]);
    expect(info).toMatchObject({ canRename: false, localizedErrorMessage: expect.stringContaining("as an operator") });
  });

  test("formats and outlines a class that has a `using`", async () => {
    const edits = await ask("format", `‸${UNFORMATTED}`, { endLine: 9, endOffset: 1 });
    expect(server.edited(MAIN, edits)).toBe(FORMATTED);
    const [page] = (await ask("navtree", FORMATTED)).childItems;
    expect([page.text, ...page.childItems.map(({ text }) => text)]).toEqual(["Page", "heading", "title"]);
  });

  test("finds and renames a member across files", async () => {
    const text = `${HEAD}"a".sh‸out(1);\n({ shout() {} }).shout();`;
    const everywhere = ["main.ts:3 shout", "other.ts:3 shout", "shout.ts:5 shout", "shout.ts:7 shout"];
    const renamed = ({ locs }) =>
      locs.flatMap(({ file, locs: spans }) => spans.map((span) => show({ file, ...span }))).sort();
    expect((await ask("references", text)).refs.map(show).sort()).toEqual(everywhere);
    expect(renamed(await ask("rename", text))).toEqual(everywhere);
    expect(
      renamed(
        await server.request("rename", await server.type("src/shout.ts", SHOUT.replace("shout(times", "sh‸out(times"))),
      ),
    ).toEqual(everywhere);
  });

  test("renames a refinement in each `using`", async () => {
    await server.type(MAIN, HEAD);
    const { locs } = await server.request(
      "rename",
      await server.type("src/shout.ts", SHOUT.replace("const Sh", "const Sh‸")),
    );
    expect(locs.flatMap(({ file, locs: spans }) => spans.map((span) => show({ file, ...span }))).sort()).toEqual(
      ["main.ts:1", "main.ts:2", "other.ts:1", "other.ts:2", "shout.ts:3"].map((place) => `${place} Shout`),
    );
  });

  const expectFix = async (text, fixed) => {
    const { file } = await server.type(MAIN, text);
    const [{ start, end, code }] = await server.diagnostics(MAIN, ["semantic"]);
    const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
    const [fix] = await server.request("getCodeFixes", { file, ...range, errorCodes: [code] });
    expect(server.edited(MAIN, fix.changes[0].textChanges)).toBe(fixed);
    expect(await faultsIn(fixed)).toEqual([]);
  };
  test.each(MISSING_USINGS)("adds the missing `using` (%#)", (text, fixed) => expectFix(text, fixed));

  test.each(FORMS_FOR_TOOLS)("writes the form for %s", async (_tool, files, text, fixed) => {
    addTools(server.project, files);
    await expectFix(text, fixed);
  });

  test("removes an unused declaration that has refined calls, and no `using` that later code needs", async () => {
    const fixesOf = async (text, wanted) => {
      const { file } = await server.type(MAIN, text);
      const { start, end } = (await server.diagnostics(MAIN)).find(({ code }) => code === wanted);
      const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
      const fixes = await server.request("getCodeFixes", { file, ...range, errorCodes: [wanted] });
      return fixes.map(({ changes }) => server.edited(MAIN, changes[0].textChanges));
    };
    const rest = '"b".shout(2);\n';
    expect(await fixesOf(`${HEAD}function f() {\n  return "a".shout(1).initial;\n}\n${rest}`, 6133)).toEqual([
      HEAD + rest,
    ]);
    const unreachable =
      'export function f() {\n  return g();\n  String(1);\n  using Refinements.String;\n  String(2);\n  function g() { return "a".squish(); }\n}\n';
    expect((await fixesOf(unreachable, 7027)).filter((text) => !text.includes("using"))).toEqual([]);
  });

  test("organises imports, and keeps one that only `using` mentions", async () => {
    const { file } = await server.type(
      MAIN,
      'import { unused, Shout } from "./shout.js";\nimport { other } from "./other.js";\nusing Shout;\n',
    );
    const [{ textChanges }] = await server.request("organizeImports", { scope: { type: "file", args: { file } } });
    expect(server.edited(MAIN, textChanges)).toBe(HEAD);
  });

  test.each(UNFINISHED_LINES)("keeps checking the other lines around %j", async (line) => {
    const text = `${HEAD}"a".shout(1);\n${line}\nexport const b: number = "b".shout(1).length;\n"c".shout("2");\n`;
    expect(await faultsIn(text, ["semantic"])).toEqual(['6 2345 "2"']);
    expect((await faultsIn(text, ["syntactic"])).length).toBeGreaterThan(0);
  });

  test("keeps a refinement's users clean while its own file does not parse", async () => {
    await server.type("src/shout.ts", SHOUT.replace("charAt(0);", "charAt(0).;"));
    expect(await faultsIn(`${HEAD}"a".shout(1);\n`)).toEqual([]);
  });

  test("places inlay hints and colours in the source", async () => {
    const text = `${HEAD}export const loud = "a".shout(1), next = loud;\n`;
    const preferences = { includeInlayParameterNameHints: "all", includeInlayVariableTypeHints: true };
    await server.request("configure", { preferences });
    const hints = await ask("provideInlayHints", text, { start: 0, length: text.length });
    expect(hints.map(({ position, text }) => `${position.offset}${text}`)).toEqual([
      "18: string",
      "31times:",
      "39: string",
    ]);
    const { spans } = await ask("encodedSemanticClassifications-full", text, {
      start: 0,
      length: text.length,
      format: "2020",
    });
    expect(spans).toContain(text.lastIndexOf("loud"));
  });
});
