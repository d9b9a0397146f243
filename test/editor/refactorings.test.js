// TypeScript's refactorings under the plugin. `«` and `»` mark the selection.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Server } from "../support/tsserver.js";
import { TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";
import { MAIN } from "./sources.js";

const KIT = `import { refine } from "ts-refinements";
export class Word { constructor(readonly text: string) {} }
export const Loose = refine(String, {
  "=="(other: unknown) { return this.toLowerCase() === String(other).toLowerCase(); },
});
export const Words = refine(String, { word() { return new Word(this); }, get size() { return this.length; } });
export const Never = refine(String, { "=="(_: unknown) { return false; }, toString() { return "never"; } });
export const Lists = refine(Array, { second<T>(this: T[]) { return this[1]; } });
export const wordOf = (text: string) => { using Words; return text.word(); };
`;
const from = (names) => `import { ${names} } from "./kit.js";\n`;
const SAME = "function same(a: string, b: string) { return a == b; }";
const PRINT = 'console.log(same("a", "A"));\n';
const TARGET = "src/target.ts";
const CHANGES = /^This would change which refinements answer for/;

describe.each(["5.9", "6.0"])("tsserver %s", (version) => {
  let server;
  let project;
  beforeAll(async () => {
    const globals = "declare const console: { log(...values: unknown[]): void };";
    const files = { "src/kit.ts": KIT, "src/globals.d.ts": globals, [MAIN]: "", [TARGET]: "" };
    project = new TypeScriptProject(files, TYPESCRIPTS[version]);
    server = new Server(project);
    await server.request("configure", {
      preferences: { allowTextChangesInNewFiles: true },
      formatOptions: { indentSize: 2, convertTabsToSpaces: true, newLineCharacter: "\n" },
    });
  });
  afterAll(() => server.close());

  /** Applies the action that the pattern describes. Resolves to the new texts, or to the reason for a refusal. */
  async function refactor(marked, description, target = "export {};\n") {
    await server.type(TARGET, target);
    const start = await server.type(MAIN, marked.replace("«", "‸").replace("»", ""));
    const end = await server.type(MAIN, marked.replace("«", "").replace("»", "‸"));
    const range = {
      file: start.file,
      startLine: start.line,
      startOffset: start.offset,
      endLine: end.line,
      endOffset: end.offset,
    };
    const offered = await server.request("getApplicableRefactors", {
      ...range,
      triggerReason: "invoked",
      includeInteractiveActions: true,
    });
    const actions = offered.flatMap(({ name, actions }) => actions.map((action) => ({ ...action, refactor: name })));
    const action = actions.find((each) => description.test(each.description));
    expect(action, actions.map((each) => each.description).join("\n")).toBeDefined();

    const { edits, notApplicableReason, renameLocation } = await server.request("getEditsForRefactor", {
      ...range,
      refactor: action.refactor,
      action: action.name,
      interactiveRefactorArguments: { targetFile: project.path(TARGET) },
    });
    if (notApplicableReason) return edits.length === 0 && notApplicableReason;
    const files = { [MAIN]: server.edited(MAIN, []), [TARGET]: target };
    for (const { fileName, textChanges } of edits) {
      const name = fileName.slice(project.root.length + 1);
      files[name] = name in files ? server.edited(name, textChanges) : textChanges[0].newText;
    }
    const renamed = renameLocation && files[MAIN].split("\n")[renameLocation.line - 1].slice(renameLocation.offset - 1);
    return { files, main: files[MAIN], renamed };
  }

  /** What a result prints, once it has been seen to type-check. */
  async function outputOf(result) {
    expect(result).toHaveProperty("files");
    const shown = Object.values(result.files).join("\n-----\n");
    const added = Object.keys(result.files).filter((name) => name !== MAIN && name !== TARGET);
    project.write(result.files);
    try {
      for (const [name, text] of Object.entries(result.files)) await server.type(name, text);
      if (added.length > 0) await server.request("reloadProjects");
      for (const name of Object.keys(result.files))
        expect(await server.diagnostics(name, ["syntactic", "semantic"]), shown).toEqual([]);
      const { stdout, stderr } = await project.cli(["run", MAIN]);
      expect(stderr, shown).toBe("");
      return stdout.trim();
    } finally {
      for (const name of added) project.remove(name);
      for (const name of added) await server.drop(name);
    }
  }

  const NEW_FILE = /^Move to a new file/;
  test.each([
    ["an imported refinement", `${from("Loose")}using Loose;\n«${SAME}»\n${PRINT}`],
    [
      "the call form",
      `import { using } from "ts-refinements";\n${from("Loose")}using(Loose);\n\n/** Compares. */\n«${SAME}»\n${PRINT}`,
    ],
    ["a refinement of the same file", `${KIT.replaceAll("export ", "")}using Loose;\n«${SAME}»\n${PRINT}`],
    [
      "a `using` that the rest needs too",
      `${from("Loose")}«using Loose;\n${SAME}»\nconsole.log(same("a", "A") && String("b") == "B");\n`,
    ],
    [
      "a definition",
      `import { refine } from "ts-refinements";\n«const Loose = refine(String, { "=="(_: unknown) { return true; } });»\nusing Loose;\n${SAME}\n${PRINT}`,
    ],
    [
      "a class with a `using` of its own",
      `${from("Loose, Words")}using Refinements.String;\n«class Pair {\n  using Loose, Words;\n  same(a: string) { return a.squish() == "A" && a.size > 0; }\n}»\nconsole.log(new Pair().same(" a"));\n`,
    ],
    [
      "overloads, no semicolons, CRLF and a directive",
      `"use client"\n${from("Loose")}using Loose // Ours.\n${PRINT}function same(a: string, b: string): boolean\n«${SAME}»`.replaceAll(
        "\n",
        "\r\n",
      ),
    ],
    ["all on one line", `${from("Loose")}using Loose; «${SAME}» ${PRINT}`],
    [
      "a condition of its own",
      `${from("Loose")}«function same(a: string, b: string) {\n  if (a) using b !== "" && Loose\n  return a == b;\n}»\n${PRINT}`,
    ],
    [
      "a decorator and reflection",
      `import { send, using } from "ts-refinements";\n${from("Loose, Words")}using(Loose);\n«@using(Words) class C { static is = send("a", "==", "A") && "a".size > 0; }»\nconsole.log(C.is);\n`,
    ],
  ])("moves to a new file with %s", async (_title, marked) => {
    expect(await outputOf(await refactor(marked, NEW_FILE))).toBe("true");
  });

  test("takes only the `using`s that the moved code needs", async () => {
    const { files } = await refactor(
      `${from("Loose, Words")}using Words;\nusing Loose;\n«${SAME}»\n${PRINT}`,
      NEW_FILE,
    );
    expect(files["src/same.ts"]).toBe(`${from("Loose")}\nusing Loose;\nexport ${SAME}\n`);
    expect(files[MAIN]).toContain(`using Words;\nusing Loose;\n${PRINT}`);
  });

  test("moves to a file that has other refinements", async () => {
    const marked = `${from("Loose")}using Loose;\n«${SAME}»\n${PRINT}`;
    const target = `${from("Words")}using Words;\nexport const size = "a".size;\n`;
    expect(await outputOf(await refactor(marked, /^Move to file/, target))).toBe("true");
  });

  test.each([
    ["from under a condition", `${from("Loose")}using Math.random() < 2 && Loose;\n«${SAME}»\n`, "export {};\n"],
    ["into the scope of a `using`", `export {};\n«${SAME}»\n`, `${from("Loose")}using Loose;\n`],
    ["under a rival refinement", `${from("Loose")}using Loose;\n«${SAME}»\n`, `${from("Never")}using Never;\n`],
  ])("refuses to move %s", async (_title, marked, target) => {
    expect(await refactor(marked, /^Move to file/, target)).toMatch(CHANGES);
  });

  const OUTER_FUNCTION = /^Extract to function in module/;
  test.each([
    ["a block's `using`", `function same(a: string, b: string) {\n  using Loose;\n  return «a == b»;\n}`],
    ["a `using` in the selection", `function same(a: string, b: string) {\n  «using Loose;\n  return a == b;»\n}`],
    [
      "a class's `using`",
      `class C {\n  using Loose;\n  static same(a: string, b: string) { return «a == b»; }\n}\nconst { same } = C;`,
    ],
    ["the file's `using`", `using Loose;\nfunction same(a: string, b: string) {\n  return «a == b»;\n}`],
  ])("extracts a function with %s", async (_title, code) => {
    const result = await refactor(`${from("Loose")}${code}\n${PRINT}`, OUTER_FUNCTION);
    expect(await outputOf(result)).toBe("true");
    expect([result.main.match(/using/g).length <= 2, result.renamed]).toEqual([
      true,
      expect.stringMatching(/^newFunction/),
    ]);
  });

  test("extracts a method in a class that has a `using`", async () => {
    const code = `class C {\n  using Loose;\n  same(a: string) { return «a == "A"»; }\n}\nconsole.log(new C().same("a"));\n`;
    const result = await refactor(from("Loose") + code, /^Extract to method/);
    expect(await outputOf(result)).toBe("true");
    expect(result.main).toContain('private newMethod(a: string) {\n    return a == "A";');
  });

  test("extracts within a member, and not out of its siblings' sight", async () => {
    const marked = `import { refine } from "ts-refinements";\nconst A = refine(String, {\n  a() { return 1; },\n  b(text: string) {\n    return «text.a() + 1»;\n  },\n});\nusing A;\nconsole.log("".b(""));\n`;
    expect(await outputOf(await refactor(marked, /^Extract to inner function/))).toBe("2");
    expect(await refactor(marked.replace("using A;", ""), OUTER_FUNCTION)).toMatch(CHANGES);
  });

  test("gives an extracted function the types of refined calls", async () => {
    const code = `using Words, Lists;\nfunction show<T>(list: T[]) {\n  const [word, size, second] = ["a".word(), "bc".size, list.second()];\n  return «[word.text, { size }.size, second].join()»;\n}\nconsole.log(show([1, 2]));\n`;
    const result = await refactor(from("Lists, Words") + code, OUTER_FUNCTION);
    expect(result.main).toContain("function newFunction<T>(word: Word, size: number, second: T)");
    expect(await outputOf(result)).toBe("a,2,2");
  });

  test("gives those types in a file that has no `using`", async () => {
    const code = 'function show() {\n  const word = wordOf("a");\n  return «word.text + 1»;\n}\n';
    expect((await refactor(from("wordOf") + code, OUTER_FUNCTION)).main).toContain("newFunction(word: Word)");
  });

  test("extracts a constant within the scope, and inlines one", async () => {
    const code = (body) =>
      `${from("Loose")}function same(a: string, b: string) {\n  using Loose;\n  ${body}\n}\n${PRINT}`;
    const extracted = await refactor(code("return «a == b»;"), /^Extract to constant in enclosing/);
    expect(extracted.main).toBe(code("const newLocal = a == b;\n  return newLocal;"));
    const inlined = await refactor(code("const «is» = a == b;\n  return is && is;"), /^Inline variable/);
    expect(await outputOf(inlined)).toBe("true");
  });

  test.each([
    [
      "a constant out of the scope",
      'function f() {\n  using Loose;\n  return «String(1) == "A"»;\n}',
      /constant in module/,
    ],
    [
      "a `using` that later code needs",
      'function f(a: string) {\n  «using Loose;\n  String(a);»\n  return a == "A";\n}',
      OUTER_FUNCTION,
    ],
    ["a function past a later `using`", 'const is = «String(1) == "A"»;\nusing Loose;', OUTER_FUNCTION],
    ["the callee of a refined call", 'using Words;\nconst word = «"a".word»();', /constant in enclosing/],
    ["a variable into a scope", 'const «is» = String(1) == "A";\nusing Loose;\nString(is);', /^Inline variable/],
    ["a sum into a refined template", 'using Never;\nconst a = [1];\nconst text = «"a" + a»;', /template string/],
  ])("refuses to take %s", async (_title, code, description) => {
    expect(await refactor(`${from("Loose, Never, Words")}${code}\n`, description)).toMatch(CHANGES);
  });

  test("refuses a result that would not compile", async () => {
    const code = 'function f(a: string) {\n  const Local = Loose;\n  using Local;\n  return «a == "A"»;\n}\n';
    expect(await refactor(from("Loose") + code, OUTER_FUNCTION)).toMatch(CHANGES);
    const inlined = 'import { refine } from "ts-refinements";\nconst «A» = refine(String, { a() {} });\nusing A;\n';
    expect(await refactor(inlined, /^Inline variable/)).toMatch(/^The result would not compile/);
  });

  test("infers a return type from refined calls", async () => {
    const code = (type) =>
      `${from("Word, Words")}class C {\n  using Words;\n  «f»(a: string)${type} { return a.size > 1 ? a.word() : a.size; }\n}\n`;
    expect((await refactor(code(""), /^Infer function return/)).main).toBe(
      code(": number | Word").replace(/[«»]/g, ""),
    );
  });

  test("changes an import that a `using` mentions", async () => {
    const marked = `«import * as kit from "./kit.js";»\nusing kit.Loose;\n${SAME}\n${PRINT}`;
    expect((await refactor(marked, /to named imports/)).main).toBe(`${from("Loose")}using Loose;\n${SAME}\n${PRINT}`);
  });

  test("converts parameters at a call whose receiver is a refined call's result", async () => {
    const code = (parameters, values) =>
      `import { refine } from "ts-refinements";\nclass Box { put(${parameters}) { return a + b; } }\n` +
      `const Boxes = refine(String, { box() { return new Box(); } });\nusing Boxes;\n"a".box().put(${values});\n`;
    const { main } = await refactor(code("«a: number, b: number»", "1, 2"), /destructured/);
    expect(main).toBe(code("{ a, b }: { a: number; b: number; }", "{ a: 1, b: 2 }"));
  });
});
