// The built playground, driven in Chromium.
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readExamples } from "../../playground/examples.js";
import { CHROMIUM } from "../support/browser.js";
import { fragmentOf, PATIENT, startSite } from "../support/playground.js";
import { Project, ROOT } from "../support/project.js";

const EXAMPLES = readExamples();
/** What the comments of an example say that it prints. */
const promisedBy = (text) => [...text.matchAll(/\/\/ => (.*)/g)].map(([, line]) => line);

/** Whether the browser shows the element itself at its middle, and not something else or nothing. */
async function expectInView(locator) {
  const isHit = (target) => {
    const { x, y, width, height } = target.getBoundingClientRect();
    return target.contains(target.ownerDocument.elementFromPoint(x + width / 2, y + height / 2));
  };
  await expect.poll(() => locator.evaluate(isHit), PATIENT).toBe(true);
}

test("the examples pass the type checker", async () => {
  const files = EXAMPLES.flatMap(({ id, program }) =>
    Object.entries(program).map(([name, text]) => [`${id}/${name}`, text]),
  );
  const compilerOptions = { strict: true, target: "es2023", module: "nodenext", types: [], skipLibCheck: true };
  const project = new Project({ ...Object.fromEntries(files), "tsconfig.json": { compilerOptions } }, ["typescript"]);
  const { status, stdout, stderr } = await project.cli(["check"]);
  expect(status, stdout + stderr).toBe(0);
});

describe.skipIf(!CHROMIUM)("the playground", () => {
  /** Most tests share one tab, since loading the compiler takes longer than they do. */
  let site, tab;
  beforeAll(async () => {
    site = await startSite();
    tab = await site.open();
  });
  afterAll(() => site?.close());

  describe("runs", () => {
    test("the README's example as it opens, with no request but for its own files", async () => {
      const [, example] = /```ts\n([^]*?)```/.exec(readFileSync(join(ROOT, "README.md"), "utf8"));
      await tab.prints(promisedBy(example));
      expect(await tab.textOf("#source .cm-line")).toEqual(example.split("\n"));
      expect(tab.requests.filter((url) => !url.startsWith(site.url) && !url.startsWith("blob:"))).toEqual([]);
      expect(tab.errors).toEqual([]);
    });

    test.each(EXAMPLES.slice(1))("the example $id", async ({ title, program }) => {
      await tab.page.getByLabel("Example").selectOption(title);
      await tab.prints(promisedBy(program["main.ts"]));
    });

    test("what is typed, and shows its compiled code", async () => {
      await tab.type('using Refinements.String;\nconst text: string = "a b".titleize();\nconsole.log(text);');
      await tab.prints(["A B"]);
      expect(await tab.textOf("#compiled .cm-line:not(.changed)")).toEqual(["console.log(text);"]);
      expect((await tab.textOf("#compiled .changed"))[1]).toMatch(/^const text: string = .*titleize\("a b"\);$/);
    });

    test("refinements from another file and from the package's other entries, among TypeScript's own syntax", async () => {
      await tab.load({
        "main.ts": `import { Interval } from "ts-refinements/quant";
          import { Text } from "./text";
          enum Size { Big = 2 }
          namespace Shop { using Text; export const sign = "open".shout(); }
          { using file = { [Symbol.dispose]: () => console.log("closed") }; }
          console.log(Shop.sign, Size[2], typeof Interval, new Map([[1, { a: [2n] }]]));`,
        "text.js": `import { refine } from "ts-refinements";
          export const Text = refine(String, { shout() { return this.toUpperCase(); } });`,
      });
      await tab.prints(["closed", "OPEN Big function Map(1) { 1 => { a: [ 2n ] } }"]);
    });

    test("its imports first, wherever they stand", async () => {
      await tab.load({
        "main.ts": 'using Text;\nconsole.log("a".shout());\nimport { Text } from "./text.js";',
        "text.ts": `import { refine } from "ts-refinements";
          export const Text = refine(String, { shout() { return this.toUpperCase(); } });`,
      });
      await tab.prints(["A"]);
    });

    test("with a console that prints what Node's does", async () => {
      const program = `const entries = new Map([["a", 1]]).entries();
        console.log(entries, new Set([1, 2]).values(), [...new Map([[1, 2]]).keys()]);
        console.log([...entries], Promise.resolve({ a: 1 }), [new Promise(() => {})]);
        console.count(); console.count("x"); console.count();
        console.group("outer"); console.log("two\\nlines"); console.groupEnd(); console.log("after");`;
      const inNode = execFileSync(process.execPath, ["--eval", program], { encoding: "utf8", env: { NO_COLOR: "1" } });
      await tab.load(program);
      await expect.poll(async () => (await tab.textOf(".entry")).join("\n"), PATIENT).toBe(inNode.trimEnd());

      await tab.load('using Refinements.Logger;\nconsole.time("t");\nconsole.timeEnd("t");\nconsole.any("a");');
      await tab.prints([expect.stringMatching(/^t: [\d.]+ms$/), expect.stringMatching(/^A, \[.*\] +ANY -- : a$/)]);
    });

    test("until its last timer has fired", async () => {
      await tab.load(`let turns = 0;
        const timer = setInterval(() => ++turns === 3 && (clearInterval(timer), console.log(turns)), 50);`);
      await tab.prints(["3"]);
    });

    test("from the disk, with no server", async () => {
      const local = await site.open(`${pathToFileURL(join(site.folder, "index.html"))}#example=vectors`);
      await local.prints(["Vector { x: 6, y: 8 }", "15", "42"]);
      await local.close();
    });
  });

  describe("shows", () => {
    const SCOPES = `"a".up;
      using Refinements.String;
      function f(list, flag) {
        list.pluck("a");
        using flag && Refinements.Array;
        return list.pluck("a") + "b".up();
      }
      console.log("c".down().trim());`;

    test("each scope beside its lines, and each site in the colour of its scope", async () => {
      await tab.load(SCOPES);
      await tab.prints(["c"]);
      expect(await tab.textOf("#source .site.colour-0")).toEqual(["up", "down"]);
      expect(await tab.textOf("#source .site.colour-1")).toEqual(["pluck"]);
      const bars = await tab.page.locator(".bars").evaluateAll((all) => all.map((each) => each.children.length));
      expect(bars).toEqual([0, 1, 1, 1, 2, 2, 2, 1]);

      await tab.page.locator("#source .site.colour-1").hover();
      await tab.shows(".explanation", [expect.stringContaining("Refined by Refinements.Array.")]);
      await tab.page.locator("#source .site.colour-1").click();
      await tab.shows("#cursor", ["Line 6 is using Refinements.Array? Refinements.String"]);
    });

    test("the compiled line of the cursor's", async () => {
      await tab.type(`${"\n".repeat(200)}console.log("last");`);
      await tab.prints(["last"]);
      const scrolled = () => tab.page.locator("#compiled .cm-scroller").evaluate(({ scrollTop }) => scrollTop);
      await tab.page.keyboard.press("ArrowLeft");
      await expect.poll(scrolled).toBeGreaterThan(1000);
      await tab.page.keyboard.press("ControlOrMeta+Home");
      await expect.poll(scrolled).toBe(0);
    });

    test("every kind of site", async () => {
      await tab.load(`import { refine } from "ts-refinements";
        class V {}
        const R = refine(V, { "+"() {}, "-@"() {}, "[]"() {}, get g() {}, toString() { return super.toString(); } });
        using R;
        function f(v) { v + v; -v; v[0]; v.g; v += v; \`\${v}\`; }`);
      await tab.shows("#source .site", ["toString", "+", "-", "[0]", "g", "+=", "v"]);
    });

    test("each compile error in its place, with its hint, and runs nothing", async () => {
      await tab.load('console.log("ran");\nusing Refinements.Strnig;\nusing Missing;');
      await tab.shows(".faulty", ["Strnig", "Missing"]);
      expect((await tab.textOf(".problem .hint"))[0]).toBe("Did you mean Refinements.String?");
      const listed = [
        expect.stringMatching(/^main.ts:2:19 unresolved-refinement/),
        expect.stringMatching(/^main.ts:3:7 /),
      ];
      await tab.prints(listed, "Not run");

      await tab.type('console.log("mended");');
      await tab.prints(["mended"]);
      expect(await tab.textOf(".problem, .faulty")).toEqual([]);
    });

    test("an error in another file once, and leads to it", async () => {
      await tab.load({ "main.ts": 'import { A } from "./a.js";\nusing A;', "a.ts": "export const A = ;" });
      await tab.prints([expect.stringMatching(/^a.ts:1:18 syntax/)], "Not run");
      await tab.page.getByRole("button", { name: "a.ts:1:18" }).click();
      await tab.shows(".faulty", [";"]);
    });

    test("an error at run time with its line in the source", async () => {
      await tab.load({
        "main.ts": `import { fail } from "./fail.js";\ntype A = 1;\n\nusing Refinements.String;
          setTimeout(() => import("left-pad"));\nsetTimeout(() => { throw 1; }, 50);\n"a".up(), fail();`,
        "fail.ts": "interface A {}\n\nexport function fail() {\n  throw new RangeError('no');\n}",
      });
      await tab.prints(
        [
          "Uncaught RangeError: no\n    at fail.ts:4",
          expect.stringMatching(/^Uncaught Error: Cannot find "left-pad".*\n +at main.ts:5$/),
          "Uncaught 1",
        ],
        "Failed",
      );
    });

    test("a throw after much output: its line, its message and a failed status", async () => {
      await tab.load('for (let n = 0; n < 60; n++) console.log(n);\n  throw new Error("late");');
      await tab.shows("#status, .faulty", ['throw new Error("late");', "Failed"]);
      await expectInView(tab.page.locator(".entry.error"));
    });

    test.each([
      ["a name that is declared twice", "const a = 1;\nconst a = 2;", "a", /^main.ts:2:7 .*already been declared/],
      [
        "a name that is not exported",
        'import { b, c } from "./b.js";\nb(c);',
        "c",
        /^main.ts:1:13 .*no export named c/,
      ],
      [
        "a name that the package lacks",
        'import { rfine } from "ts-refinements";\nrfine();',
        "rfine",
        /no export named/,
      ],
      ["a module that is not there", 'import "left-pad";', "left-pad", /Cannot find "left-pad"/],
    ])("%s, and runs nothing", async (_fault, main, marked, message) => {
      await tab.load({ "main.ts": main, "b.ts": 'console.log("ran");\nexport const b = console.log;' });
      await tab.prints([expect.stringMatching(message)], "Not run");
      expect(await tab.textOf(".faulty")).toEqual([marked]);
    });
  });

  describe("checks types", () => {
    test.each(EXAMPLES)("and finds no error in the example $id", async ({ id, program }) => {
      await tab.load('const n: number = "five";');
      await tab.shows("#types", ["1 type error"]);
      await tab.goTo(`#example=${id}`);
      await tab.prints(promisedBy(program["main.ts"]));
      await tab.shows("#types", ["No type errors"]);
    });

    test("with the check view, and marks each error in its place", async () => {
      await tab.load('"a".squish;\nusing Refinements.String;\nconst n: number = "a b".titleize();');
      await tab.shows(".mistyped", ["squish", "n"]);
      expect((await tab.textOf(".type-problem .reason"))[1]).toBe("Type 'string' is not assignable to type 'number'.");
      await tab.type("const n: number = 5;");
      await tab.shows("#types, .mistyped", ["No type errors"]);
    });

    test("and completes and describes a refined member", async () => {
      await tab.load("using Refinements.String;\n");
      await tab.shows("#types", ["No type errors"]);
      await tab.page.locator("#source .cm-content").focus();
      await tab.page.keyboard.press("ControlOrMeta+End");
      await tab.page.keyboard.type('"a b".titlei');
      await tab.page.getByRole("option", { name: "titleize" }).click();
      await tab.page.keyboard.insertText("();");
      await tab.shows("#source .site", ["titleize"]);
      await tab.page.locator("#source .site").hover();
      await tab.shows(".cm-tooltip-hover .signature", [expect.stringMatching(/titleize\(.*\): string/)]);
    });

    test("and adds the `using` of a member that is not active yet", async () => {
      await tab.load('const title = "a b";\n');
      await tab.shows("#types", ["No type errors"]);
      await tab.page.locator("#source .cm-content").focus();
      await tab.page.keyboard.press("ControlOrMeta+End");
      await tab.page.keyboard.type("title.titlei");
      await tab.page.getByRole("option", { name: "titleize" }).click();
      await tab.shows("#source .cm-line", ["using Refinements.String;", 'const title = "a b";', "title.titleize"]);
    });

    test("only after the first run", async () => {
      const fresh = await site.open("about:blank");
      let statusWhenAsked;
      await fresh.page.route("**/checker.js", async (route) => {
        statusWhenAsked = await fresh.textOf("#status");
        await route.continue();
      });
      await fresh.page.route("**/compiler.js", async (route) => {
        await fresh.shows("#status", ["Loading the compiler"]);
        await route.continue();
      });
      await fresh.page.goto(site.url, { waitUntil: "commit" });
      await fresh.shows("#types", ["No type errors"]);
      expect(statusWhenAsked).toEqual(["Finished"]);
      await fresh.close();
    });
  });

  describe("keeps a program", () => {
    test("in a link, with all its files", async () => {
      await tab.load('import { word } from "./extra.js";\nconsole.log(word);');
      await tab.page.getByRole("button", { name: "Add file" }).click();
      await tab.page.getByLabel("Name of the new file").fill("main.ts");
      await tab.page.keyboard.press("Enter");
      await tab.page.getByLabel("Name of the new file").fill("extra.ts");
      await tab.page.keyboard.press("Enter");
      await tab.type('export const word = "żółw 🐢 #&%";');
      await tab.page.getByRole("button", { name: "Copy link" }).click();
      await tab.shows("#notice", [expect.stringContaining("Link copied")]);

      const other = await site.open(await tab.page.evaluate("navigator.clipboard.readText()"));
      await other.prints(["żółw 🐢 #&%"]);
      expect(await other.textOf("[role=tab]")).toEqual(["main.ts", "extra.ts"]);
      await other.close();
    });

    test("in the history, when an example replaces it or a file is removed", async () => {
      await tab.load({ "main.ts": "", "b.ts": "" });
      await tab.type('console.log("mine");');
      await tab.page.getByLabel("Example").selectOption("Vectors");
      await tab.page.waitForURL(/#example=vectors$/);
      await tab.page.goBack();
      await tab.prints(["mine"]);

      await tab.page.getByRole("tab", { name: "b.ts" }).click();
      const before = tab.page.url();
      await tab.page.getByRole("button", { name: "Remove" }).click();
      await tab.shows("[role=tab]", ["main.ts"]);
      await tab.page.waitForURL((url) => url.href !== before);
      await tab.page.goBack();
      await tab.shows("[role=tab]", ["main.ts", "b.ts"]);
    });

    test("when the page is reloaded or left at once", async () => {
      const own = await site.open(`${site.url}#example=vectors`);
      await own.shows("#status", ["Finished"]);
      await own.type('console.log("reloaded");');
      await own.page.reload();
      await own.prints(["reloaded"]);
      await own.type('console.log("left");');
      await own.page.goBack();
      await own.page.goForward();
      await own.prints(["left"]);

      await own.page.getByLabel("Example").selectOption("Vectors");
      await own.page.getByRole("button", { name: "Bring it back" }).click();
      await own.prints(["left"]);
      await own.close();
    });

    test("in the tab alone, if its link would be too long", async () => {
      await tab.load("");
      await tab.type(`console.log("${randomBytes(60_000).toString("base64")}".length);`);
      await tab.prints(["80000"]);
      await tab.page.getByRole("button", { name: "Copy link" }).click();
      await tab.shows("#notice", [expect.stringContaining("too long for a link")]);
      expect(tab.page.url()).not.toContain("program=");
    });

    test("with the scroll position of each file, and under a new name", async () => {
      await tab.load({ "main.ts": 'import "./c.js";', "b.ts": `${"\n".repeat(300)}console.log("renamed");` });
      const scroller = tab.page.locator("#source .cm-scroller");
      const scrolled = () => scroller.evaluate(({ scrollTop }) => Math.round(scrollTop / 1000));
      await tab.page.getByRole("tab", { name: "b.ts" }).click();
      await scroller.evaluate((each) => each.scrollTo(0, 2000));
      await tab.page.getByRole("tab", { name: "main.ts" }).click();
      await expect.poll(scrolled).toBe(0);
      await tab.page.getByRole("tab", { name: "b.ts" }).click();
      await expect.poll(scrolled).toBe(2);

      await tab.page.getByRole("button", { name: "Rename" }).click();
      await tab.page.getByLabel("New name for b.ts").fill("c.ts");
      await tab.page.keyboard.press("Enter");
      await tab.prints(["renamed"]);
      expect(await tab.textOf("[role=tab]")).toEqual(["main.ts", "c.ts"]);
    });

    test.each([
      ["is cut short", fragmentOf({ "main.ts": "console.log(1);" }).slice(0, -6)],
      ["is not base64", "#program=%%%"],
      ["has no main file", fragmentOf({ "a.ts": "" })],
      ["has a path for a name", fragmentOf({ "main.ts": "", "../a.ts": "" })],
      ["has a number for a text", fragmentOf({ "main.ts": 1 })],
      ["inflates too far", fragmentOf({ "main.ts": " ".repeat(2_000_000) })],
      ["names no example", "#example=constructor"],
    ])("and says so if a link %s", async (_fault, fragment) => {
      await tab.load("");
      await tab.goTo(fragment);
      await tab.shows("#notice", [expect.stringMatching(/^This link .* the first example instead\.$/)]);
      await tab.prints(promisedBy(EXAMPLES[0].program["main.ts"]));
    });
  });

  describe("confines a program", () => {
    test("away from the page, its storage and its server", async () => {
      const address = JSON.stringify(`${site.url}asked-by-program`);
      await tab.load(`console.log(typeof document, typeof parent, origin);
        const attempts = [
          () => fetch(${address}, { mode: "no-cors" }),
          () => importScripts(${address}),
          () => eval("(url) => import(url)")(${address}),
          () => indexedDB.open("a"),
        ];
        for (const attempt of attempts) try { await attempt(); } catch { console.log("refused"); }`);
      await tab.prints(["undefined undefined null", ...Array(4).fill("refused")]);
      expect(site.served).toContain("/playground/sandbox.html");
      expect(site.served.join()).not.toContain("asked-by-program");
    });

    test("to printing text", async () => {
      const markup = "<img src=x onerror=alert(1)><b>a</b>";
      await tab.load(`console.log(${JSON.stringify(markup)}); throw new Error(${JSON.stringify(markup)});`);
      await tab.prints([markup, expect.stringContaining(markup)], "Failed");
      expect(await tab.page.locator("[role=log] .entry *").count()).toBe(0);
    });

    test("in time, and then runs the next", async () => {
      await tab.load('console.log("before");\nwhile (true);');
      await tab.prints(["before", "Stopped, because it was still running after 5 seconds."], "Stopped");
      // Only the compiler's and the checker's are left.
      await expect.poll(() => tab.page.workers().length, PATIENT).toBe(2);
      await tab.type('console.log("after");');
      await tab.prints(["after"]);
    });

    test("in how much it prints", async () => {
      await tab.load('console.log("x".repeat(1e6));\nfor (;;) console.log(1);');
      const lines = ["x".repeat(10_000) + "…", ...Array(999).fill("1")];
      await tab.prints([...lines, "Stopped, because it printed more than 1000 times."], "Stopped");

      await tab.load('while (true) console.log("x\\n".repeat(5000));');
      await tab.shows(".entry.notice", ["Stopped, because it printed more than 10000 lines."]);
      await expectInView(tab.page.locator(".entry.notice"));
    });
  });

  describe("can be used", () => {
    test("by keyboard alone", async () => {
      const { keyboard } = tab.page;
      await tab.load({ "main.ts": 'import "./b.js";', "b.ts": "" });
      await tab.page.getByLabel("Example").focus();
      const tabTo = async (...names) => {
        for (const name of names) {
          await keyboard.press("Tab");
          expect(await tab.page.locator(":focus").ariaSnapshot()).toContain(name);
        }
      };
      await tabTo('button "Copy link"', 'button "Run"', 'tab "main.ts"');
      await keyboard.press("ArrowRight");
      await tabTo('button "Rename"', 'button "Remove"', 'button "Add file"', 'textbox "Source of b.ts"');
      await keyboard.type("console.log(6 * 7)");
      await keyboard.press("Control+Enter");
      await tab.prints(["42"]);
      expect(await tab.textOf("#source .cm-line")).toEqual(["console.log(6 * 7)"]);
      await tab.shows("#types", ["No type errors"]);
      await tabTo('textbox "Compiled code"', 'log "Output"');
    });

    test("at a phone's width, with nothing out of sight to the side", async () => {
      await tab.page.setViewportSize({ width: 320, height: 640 });
      await tab.goTo("#example=two-files");
      await tab.prints(["red fox", "red    fox", "red fox"]);
      const edges = await tab.page
        .locator("button:visible, select, .pane, .cm-content")
        .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().right));
      expect(Math.max(...edges)).toBeLessThanOrEqual(320);
      for (const pane of await tab.page.locator(".cm-editor, #log").all()) {
        expect((await pane.boundingBox()).width).toBeGreaterThan(280);
      }
    });

    test("at a phone's width, with the output and the open tab in view", async () => {
      await tab.page.setViewportSize({ width: 390, height: 640 });
      await tab.goTo("#example=library");
      await tab.shows("#status", ["Finished"]);
      await tab.page.getByRole("button", { name: "Run" }).click();
      await expectInView(tab.page.locator(".entry").first());

      for (const name of ["first.ts", "second.ts", "third.ts", "fourth.ts"]) {
        await tab.page.getByRole("button", { name: "Add file" }).click();
        await tab.page.getByLabel("Name of the new file").fill(name);
        await tab.page.keyboard.press("Enter");
      }
      await expectInView(tab.page.getByRole("tab", { name: "fourth.ts" }));
    });

    test("in the light and in the dark", async () => {
      const brightness = async (selector, property) => {
        const colour = await tab.page.evaluate(`getComputedStyle(document.querySelector("${selector}")).${property}`);
        return Math.max(...colour.match(/\d+/g).map(Number));
      };
      const contrast = async () =>
        (await brightness(".cm-line", "color")) - (await brightness(".pane", "backgroundColor"));
      expect(await contrast()).toBeLessThan(-150);
      await tab.page.emulateMedia({ colorScheme: "dark" });
      expect(await contrast()).toBeGreaterThan(150);
      expect(tab.errors).toEqual([]);
    });
  });
});
