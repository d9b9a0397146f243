import { expect, test } from "vitest";
import { CHROMIUM } from "../support/browser.js";
import { addCases, outputOf, runCases } from "../support/conformance.js";
import { afterWriting, EDITS, FILES, SEEN_AT_FIRST } from "../support/edits.js";
import { App } from "./support/app.js";
import { freePort, openPage } from "./support/page.js";

const BUNFIG = 'preload = ["ts-refinements/bun-preload"]\n[test]\npreload = ["ts-refinements/bun-preload"]\n';
const create = (files) => new App({ ...FILES, "bunfig.toml": BUNFIG, ...files });

test("bun runs TypeScript, CommonJS and tsconfig paths, and a stack trace has the source's line", async () => {
  const app = create({
    "tsconfig.json": { compilerOptions: { paths: { "~/*": ["./*"] } } },
    "old.cjs": 'using Refinements.String;\nmodule.exports = "old".up();',
    "main.ts": `import { Text } from "~/text";
      using Text;
      const seen: string = [" a ".trim(), require("./old.cjs"), /main\\.ts:\\d+/.exec(new Error().stack)].join();
      console.log(seen);`,
  });
  expect(await app.succeeds("bun main.ts")).toBe("trim,Old,main.ts:3\n");
});

test("bun test runs a test with refinements", async () => {
  const app = create({
    "a.test.ts":
      'import { expect, test } from "bun:test";\nusing Refinements.String;\ntest("up", () => expect("a".up()).toBe("A"));',
  });
  expect(await app.succeeds("bun test")).toContain("1 pass");
});

test("a worker reads refinements, and keeps its own preloads", async () => {
  const app = create({
    "first.js": 'globalThis.word = "own";',
    "worker.ts": `import { parentPort } from "node:worker_threads";
      using Refinements.String;
      parentPort.postMessage((globalThis.word ?? "none").up());`,
    "main.ts": `import { once } from "node:events";
      import threads, { Worker as Thread } from "node:worker_threads";
      const web = new Worker("./worker.ts", { preload: "./first.js" });
      const { data } = await new Promise((resolve) => (web.onmessage = resolve));
      console.log(data, ...(await once(new Thread("./worker.ts"), "message")), ...(await once(new threads.Worker("./worker.ts"), "message")));
      process.exit();`,
  });
  expect(await app.succeeds("bun main.ts")).toBe("Own None None\n");
});

test("a file in Latin-1 runs unless it has refinements", async () => {
  const inLatin1 = (text) => Buffer.from(`// café\n${text}`, "latin1");
  const app = create({ "plain.ts": inLatin1('console.log("ran");'), "main.ts": inLatin1("using Refinements.String;") });
  expect(await app.succeeds("bun plain.ts")).toBe("ran\n");
  expect(await app.fails("bun main.ts")).toContain("main.ts:1:7 syntax: This byte is not valid UTF-8");
});

test("an error has its place and its hint", async () => {
  const output = await create({ "main.ts": "\nusing Refinements.Strnig;" }).fails("bun main.ts");
  expect(output).toMatch(/main\.ts:2:19 unresolved-refinement: [^]*hint: Did you mean/);
});

test.each(["--watch", "--hot"])("bun %s follows a refinement and its user", async (flag) => {
  const app = create();
  const output = app.start(`bun ${flag} main.js`);
  const shows = (seen) => () => expect(output().trimEnd().split("\n").at(-1)).toBe(seen);
  await afterWriting(app, {}, shows(SEEN_AT_FIRST));
  for (const { files, seen } of EDITS) await afterWriting(app, files, shows(seen));
  await afterWriting(app, { "user.js": 'using Refinements.String;\nexport const seen = "a".up();' }, shows("A"));
});

test("Bun.build makes programs that Node runs, for every case that is an ES module", async () => {
  const cases = runCases.filter(({ entry }) => !/\.c[jt]s$/.test(entry));
  const app = new App({
    "build.js": `import refinements from "ts-refinements/bun";
      for (const [name, entry] of ${JSON.stringify(cases.map(({ name, entry }) => [name, entry]))}) {
        const entrypoints = [\`src/\${name}/\${entry}\`];
        await Bun.build({ entrypoints, outdir: \`dist/\${name}\`, target: "node", plugins: [refinements()] });
      }`,
  });
  addCases(app, cases);
  await app.succeeds("bun build.js");
  for (const { name, expected } of cases)
    expect.soft(await outputOf(app.path(`dist/${name}/main.js`)), name).toBe(expected);
});

test.each(["iife", "cjs"])("Bun.build leaves `this` unboxed in a module's member, as %s", async (format) => {
  const app = new App({
    "members.js": 'export function label() { return this ? "on" : "off"; }',
    "main.js": `import { refine } from "ts-refinements"; import * as members from "./members.js";
      const Switches = refine(Boolean, members); using Switches; console.log([true, false].map((x) => x.label()).join());`,
    "build.js": `import refinements from "ts-refinements/bun";
      await Bun.build({ entrypoints: ["main.js"], outdir: "dist", naming: "main.cjs", format: "${format}", plugins: [refinements()] });`,
  });
  await app.succeeds("bun build.js");
  expect(await app.succeeds("node dist/main.cjs")).toBe("on,off\n");
});

test.skipIf(!CHROMIUM)("after init, Bun's server compiles the scripts of a page", async () => {
  const app = new App({
    "package.json": { scripts: { dev: "bun index.html" } },
    "index.html": '<p></p><script type="module" src="./page.ts"></script>',
    "page.ts": 'using Refinements.String;\ndocument.querySelector("p")!.textContent = "red fox".titleize();',
  });
  await app.succeeds("ts-refinements init");
  const { url } = await app.serve(`bun index.html --host=127.0.0.1:${await freePort()}`);
  await (await openPage(url)).shows("p", "Red Fox");
});
