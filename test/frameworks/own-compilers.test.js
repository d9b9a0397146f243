// Tools that compile the source themselves and take no plugin: Wrangler, Playwright Test, Angular and Deno.
import { describe, expect, test } from "vitest";
import { afterWriting } from "../support/edits.js";
import { App } from "./support/app.js";
import { expectMapped, freePort } from "./support/page.js";
import { SEEN, SEEN_WITH_BOTH, SEEN_WITH_TRIM, WITH_BOTH, WITH_TRIM } from "./support/text.js";

const USING = 'import { Text } from "./text.js";\nusing Text, Refinements.String;\n';
const manifest = (scripts, type = "module") => ({ type, scripts, dependencies: { "ts-refinements": "*" } });

test("after init, Wrangler bundles a Worker with a map, and its dev server follows a refinement", async () => {
  const worker = `${USING}export default { fetch: (): Response => new Response(${SEEN}.up(), { status: 200 * Math.sign(1) }) };`;
  const app = new App({
    "package.json": manifest({ dev: "wrangler dev", deploy: "wrangler deploy" }),
    "wrangler.json": { name: "shop", main: "worker.ts", compatibility_date: "2026-01-01" },
    "worker.ts": worker,
    "text.ts": WITH_TRIM,
  });
  app.env.XDG_CONFIG_HOME = app.path(".config");
  await app.succeeds("ts-refinements init");
  await app.succeeds("npm run deploy -- --dry-run --outdir dist");
  expectMapped(app.read("dist/worker.js"), app.read("dist/worker.js.map"), worker, ["Math.sign"]);

  const ports = `--port ${await freePort()} --inspector-port ${await freePort()}`;
  const { url } = await app.serve(`npm run dev -- --local --ip 127.0.0.1 ${ports}`);
  const answer = async () => (await fetch(url)).text();
  expect(await answer()).toBe(SEEN_WITH_TRIM.replace("t", "T"));
  await afterWriting(app, { "text.ts": WITH_BOTH }, async () =>
    expect(await answer()).toBe(SEEN_WITH_BOTH.replace("t", "T")),
  );
});

describe.each(["module", "commonjs"])("Playwright Test in a package of type %s", (type) => {
  const spec = `import { expect, test } from "@playwright/test";
${USING}test("red fox".titleize(), () => { const seen: string = ${SEEN}; expect(seen).toBe("${SEEN_WITH_TRIM}"); });`;

  // Where Node has no `registerHooks`, Playwright loads ES modules in another thread.
  test.each(["", "1"])("passes after init, and its cache follows a refinement: %#", async (isThreaded) => {
    const app = new App({
      "package.json": manifest({ test: "playwright test --reporter line" }, type),
      "a.spec.ts": spec,
      "text.ts": WITH_TRIM,
    });
    Object.assign(app.env, { PWTEST_CACHE_DIR: app.path(".cache"), PLAYWRIGHT_FORCE_ASYNC_LOADER: isThreaded });
    await app.succeeds("ts-refinements init");
    expect(await app.succeeds("npm test")).toMatch(/Red Fox[^]*1 passed/);

    app.write({ "text.ts": WITH_BOTH });
    const output = await app.fails("npm test");
    expect(output).toContain(SEEN_WITH_BOTH);
    expect(output).toContain(`a.spec.ts:4:${spec.split("\n")[3].indexOf("toBe") + 1}`);
  });
});

describe("what is not supported says so, and takes a package that `ts-refinements tsc` has built", () => {
  const options = { strict: true, skipLibCheck: true, target: "es2022", module: "preserve", types: [] };
  const REFINED = 'using Refinements.String;\nexport const title = "oak shelf".titleize();\n';
  const LIBRARY = {
    "lib/title.ts": REFINED,
    "lib/tsconfig.json": { compilerOptions: { ...options, declaration: true, outDir: "../built" } },
  };
  const MAIN = 'import { title } from "./built/title.js";\nconsole.log(title);\n';

  test("Angular", async () => {
    const build = {
      builder: "@angular/build:application",
      options: { browser: "main.ts", tsConfig: "tsconfig.json", index: false, optimization: false },
    };
    const app = new App({
      ...LIBRARY,
      "package.json": manifest({ build: "ng build" }),
      "angular.json": {
        version: 1,
        cli: { analytics: false, cache: { enabled: false } },
        projects: { app: { projectType: "application", root: "", architect: { build } } },
      },
      "tsconfig.json": { compilerOptions: { ...options, isolatedModules: true }, files: ["main.ts"] },
      "main.ts": REFINED,
    });
    expect(await app.succeeds("ts-refinements init")).toContain(
      "to do Angular: not set up: its compiler takes no plugin",
    );
    expect(await app.fails("ts-refinements exec ng build")).toContain("does not support Angular's compiler");

    app.write({ "main.ts": MAIN });
    expect(await app.succeeds("ts-refinements tsc -p lib && ng build && node dist/app/browser/main.js")).toContain(
      "Oak Shelf",
    );
  });

  test("Deno", async () => {
    const app = new App({ ...LIBRARY, "package.json": manifest({ start: "deno run main.js" }), "main.js": MAIN });
    app.env.DENO_DIR = app.path(".deno");
    expect(await app.succeeds("ts-refinements init")).toContain("to do Deno: not set up");
    app.write({ "register.js": 'import "ts-refinements/register";' });
    for (const command of ["ts-refinements exec deno run lib/title.ts", "deno run --cached-only -A register.js"]) {
      expect(await app.fails(command)).toContain("ts-refinements does not support Deno");
    }
    expect(await app.succeeds("ts-refinements tsc -p lib && deno run --cached-only main.js")).toContain("Oak Shelf");
  });
});

test("a check view that an unknown tool emits throws before any site runs, and real output has no trace of that", async () => {
  const compilerOptions = { target: "es2022", module: "preserve", types: [], declaration: true, outDir: "dist" };
  const app = new App({
    "tsconfig.json": { compilerOptions, files: ["main.ts", "text.ts"] },
    "main.ts": `${USING}/** Seen. */\nexport const seen = ${SEEN};\nconsole.log(seen);\n`,
    "text.ts": WITH_TRIM,
    "call.ts": `import { Refinements, using } from "ts-refinements";\nusing(Refinements.String);\nconsole.log("ran", "a".up());`,
    "tool.cjs": `const [ts, fs] = [require("typescript"), require("node:fs")];
      const names = ["main.ts", "text.ts", "call.ts"];
      const program = ts.createProgram(names, { module: ts.ModuleKind.Preserve, types: [] });
      for (const name of names) fs.writeFileSync(name.replace(".ts", ".mts"), ts.createPrinter().printFile(program.getSourceFile(name)));
      fs.writeFileSync("text.js", "export const Text = {};");`,
  });
  await app.succeeds("ts-refinements exec node tool.cjs");
  for (const name of ["main", "text", "call"]) {
    const { stdout, stderr } = await app.shell(`node ${name}.mts`);
    expect(stdout).toBe("");
    expect(stderr).toMatch(
      name === "call" ? /Error: using\(\) ran in a file/ : /Error: ts-refinements: a tool has emitted/,
    );
  }

  app.remove("text.js");
  expect(await app.succeeds("ts-refinements tsc && node dist/main.js")).toBe(`${SEEN_WITH_TRIM}\n`);
  expect(app.read("dist/main.d.ts")).toBe("/** Seen. */\nexport declare const seen: string;\n");
});
