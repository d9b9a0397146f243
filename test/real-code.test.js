// Packages from npm, compiled under the bystander, must do the same work as before.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { bystander } from "./support/bystander.js";
import { transform } from "./support/evaluate.js";
import { Project, ROOT } from "./support/project.js";

const project = new Project({ "package.json": { name: "project" } });
const require = createRequire(project.path("main.js"));
const original = (path) => join(ROOT, "node_modules", path);
const read = (path) => readFileSync(original(path), "utf8");

/** Loads a CommonJS file twice: as it is, and with the bystander active after its directives. */
function loadBoth(path, name, leastSites) {
  const source = read(path);
  const [prologue] = /^(?:\s|\/\/.*|\/\*[^]*?\*\/|["']use strict["'];?)*/.exec(source);
  const prelude = `const { refine } = require("ts-refinements"); ${bystander()}`;
  const { code } = transform(prologue + prelude + source.slice(prologue.length), { filename: project.path(name) });
  expect(code.match(/\b(?:__\w+|Bystander\.\w+\.\w+)\(/g).length).toBeGreaterThan(leastSites);
  project.write({ [name]: code });
  return [require(original(path)), require(project.path(name))];
}

function expectSame([before, after], work) {
  const expected = JSON.stringify(work(before));
  expect(expected.length).toBeGreaterThan(100);
  expect(JSON.stringify(work(after)) === expected).toBe(true);
}

test("acorn parses itself", () => {
  expectSame(loadBoth("acorn/dist/acorn.js", "acorn.js", 1000), (acorn) => {
    const tree = acorn.parse(read("acorn/dist/acorn.mjs"), {
      ecmaVersion: "latest",
      sourceType: "module",
      locations: true,
    });
    expect(() => acorn.parse("let a; let a;", { ecmaVersion: 2020 })).toThrow("already been declared (1:11)");
    return tree;
  });
});

test.each([
  ["in sloppy mode", "lodash.js"],
  ["minified", "lodash.min.js"],
])("lodash, %s", (_, name) => {
  const rows = Array.from({ length: 300 }, (_, id) => ({
    id,
    tags: [`t${id % 7}`, id % 3],
    deep: { at: new Date(id) },
  }));
  expectSame(loadBoth(`lodash/${name}`, name, 1000), (lodash) => [
    lodash(rows)
      .filter("id")
      .groupBy("tags[0]")
      .mapValues((group) => lodash.sumBy(group, "id"))
      .value(),
    lodash.orderBy(lodash.cloneDeep(rows), ["tags.1", "id"], ["desc", "asc"]).slice(0, 20),
    lodash.merge({}, rows[1], { deep: { more: [1, , 3] } }), // eslint-disable-line no-sparse-arrays
    lodash.template("<% _.each(rows, function (row) { %><%- row.tags %>;<% }) %>")({ rows: rows.slice(0, 9) }),
    ["déjà vu", "XMLHttpRequest2", "__a-b__"].map((text) => [
      lodash.camelCase(text),
      lodash.truncate(text, { length: 6 }),
    ]),
    lodash.set(Object.freeze({ a: 1 }), "a", 2),
    lodash.curry((a, b, c) => [a, b, c])(1)(lodash, 3)(2),
  ]);
});

test("typescript.js checks and compiles a program", () => {
  const source = `${read("rxjs/src/internal/Subscription.ts")}\nconst wrong: string = [1].length;`;
  expectSame(loadBoth("typescript/lib/typescript.js", "typescript.js", 20_000), (ts) => {
    const options = {
      target: ts.ScriptTarget.ES2015,
      declaration: true,
      sourceMap: true,
      noResolve: true,
      strict: true,
      types: [],
    };
    const files = { "/main.ts": source, "/lib.d.ts": read("typescript/lib/lib.es5.d.ts") };
    const written = [];
    const program = ts.createProgram(["/main.ts"], options, {
      ...ts.createCompilerHost(options),
      getDefaultLibFileName: () => "/lib.d.ts",
      getSourceFile: (name, version) => files[name] && ts.createSourceFile(name, files[name], version),
      writeFile: (name, text) => written.push([name, text]),
    });
    const diagnostics = program.getSemanticDiagnostics(program.getSourceFile("/main.ts"));
    program.emit();
    expect(diagnostics.map(({ code }) => code)).toContain(2322);
    return [
      written,
      diagnostics.map(({ start, messageText }) => [start, ts.flattenDiagnosticMessageText(messageText, "\n")]),
    ];
  });
});

test("rxjs, from its TypeScript sources", () => {
  const toCommonJs = (code) =>
    transformSync(code, {
      loader: "ts",
      format: "cjs",
      tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    }).code;
  const definitions = bystander(["subscribe", "pipe", "complete"]).replace(
    /using .*$/,
    "export default refinement(Bystander, PassArray, PassString);",
  );
  project.write({ "rxjs/bystander.ts": `import { refine, refinement } from "ts-refinements"; ${definitions}` });

  const sources = readdirSync(original("rxjs/src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
  for (const name of [...sources, "../bystander.ts"]) {
    const filename = project.path(`rxjs/src/${name}`);
    const source = sources.includes(name)
      ? `import Active from ${JSON.stringify(project.path("rxjs/bystander.js"))}; using Active; ${read(`rxjs/src/${name}`)}`
      : project.read("rxjs/bystander.ts");
    project.write({ [`rxjs/src/${name.replace(/ts$/, "js")}`]: toCommonJs(transform(source, { filename }).code) });
  }

  expectSame([require(original("rxjs/dist/cjs/index.js")), require("./rxjs/src/index.js")], (rx) => {
    const log = [];
    const scheduler = new rx.VirtualTimeScheduler();
    const ticks = rx.interval(3, scheduler).pipe(rx.take(40), rx.share());
    const sums = ticks.pipe(
      rx.groupBy((n) => n % 3),
      rx.mergeMap((group) =>
        group.pipe(
          rx.scan((a, b) => a + b),
          rx.bufferCount(4),
        ),
      ),
    );
    rx.combineLatest([sums, ticks.pipe(rx.debounceTime(2, scheduler), rx.pairwise())])
      .pipe(rx.concatWith(rx.throwError(() => "end")), rx.retry(1))
      .subscribe({ next: (value) => log.push([scheduler.frame, value]), error: (error) => log.push(error) });
    scheduler.flush();
    return log;
  });
});
