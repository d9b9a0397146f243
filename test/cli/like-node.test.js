// A program behaves under `run` and `register` as it does under plain Node, with either kind of Node's hooks.
import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findNode } from "../../scripts/nodes.js";
import { Project, ROOT } from "../support/project.js";
import { TYPESCRIPTS } from "../support/typescript.js";

const USING = "using Refinements.String;";
const CLI = "node_modules/ts-refinements/dist/transformer/cli/main.js";
const REGISTER = ["--import", "ts-refinements/register"];
const REQUIRE = 'import { createRequire } from "node:module";\nconst require = createRequire(import.meta.url);';
const prints = (...lines) => ({ status: 0, stdout: lines.map((line) => `${line}\n`).join(""), stderr: "" });

/** A refinement whose members differ by `name`, so that compiling against another fails. */
const refinement = (name, exported = "export const Text") =>
  `${exported.startsWith("export ") ? 'import { refine } from "ts-refinements"' : 'const { refine } = require("ts-refinements")'};
  ${exported} = refine(String, { which() { return "${name}"; }, ${name}() {} });`;
const asksWhich = (specifier) => `import { Text } from "${specifier}";\nusing Text;\nconsole.log("".which());`;

describe.for([20, 22, 24])("Node %i", (major) => {
  const node = findNode(major);
  const check = test.skipIf(!node).concurrent;
  const start = (project, args, env) => project.node(args, { node, env });
  const run = (files, main, env) => start(new Project(files), [CLI, "run", main], env);

  for (const type of ["module", "commonjs"]) {
    check(`a link is followed only where Node follows it, in a package of the type ${type}`, async () => {
      // Where links are preserved, the package finds its dependencies only in the project.
      const project = new Project(
        {
          "package.json": { type },
          "tsconfig.json": { compilerOptions: { paths: { "~/*": ["./link/*"] } } },
          "real/where.ts": `export const where = ${type === "module" ? "import.meta.url" : "__filename"};`,
          "main.ts": `import { where as a } from "./link/where.js"; import { where as b } from "./link/where";
          import { where as c } from "~/where";
          console.log([a, b, c].map((path) => /(\\w+).where/.exec(path)![1]).join());`,
        },
        readdirSync(join(ROOT, "node_modules")),
      );
      symlinkSync("real", project.path("link"));
      expect(await start(project, [...REGISTER, "main.ts"])).toEqual(prints("real,real,real"));
      const preserving = ["--preserve-symlinks", ...REGISTER, "main.ts"];
      expect(await start(project, preserving)).toEqual(prints("link,link,link"));
    });
  }

  check("the file that is run is the main module, and no other is", async () => {
    const files = {
      "package.json": {},
      "main.mts": 'import { main } from "./other.mjs"; console.log(import.meta.main, main);',
      "other.mts": "export const main = import.meta.main;",
      "waits.ts": "await new Promise(() => {}); export {};",
    };
    expect(await run(files, "main.mts")).toEqual(prints(major === 20 ? "undefined undefined" : "true false"));
    expect((await run(files, "waits.ts")).status).toBe(13);
  });

  check("--require registers the hooks, beside another loader's thread too", async () => {
    const project = new Project({
      "main.ts": `${USING} console.log("a".up());`,
      "other.js": 'import { register } from "node:module"; register("data:text/javascript,");',
    });
    for (const more of [[], ["--import", "./other.js"]]) {
      expect(await start(project, ["--require", "ts-refinements/register", ...more, "main.ts"])).toEqual(prints("A"));
    }
  });

  check("workers and forks get the hooks, and a worker's compile error is an event", async () => {
    const project = new Project({
      "main.ts": `import { fork } from "node:child_process"; import { once } from "node:events";
        import { Worker } from "node:worker_threads";
        class Pooled extends Worker {}
        const worker = new Pooled("./outer.ts", { workerData: "a" });
        console.log(worker instanceof Pooled, ...(await once(worker, "message")));
        console.log((await once(new Worker("./bad.ts"), "error"))[0].code);
        fork("./child.ts");`,
      "outer.ts": `import { parentPort, Worker, workerData } from "node:worker_threads";
        new Worker("./inner.cts", { workerData }).on("message", (text) => parentPort!.postMessage(text));`,
      "inner.cts": `import { parentPort, workerData } from "node:worker_threads"; ${USING} parentPort!.postMessage(workerData.up());`,
      "bad.ts": "using Nothing;",
      "child.ts": `${USING} console.log("b".up());`,
    });
    const result = await start(project, ["--max-old-space-size=900", CLI, "run", "main.ts"]);
    expect(result).toEqual(prints("true A", "unresolved-refinement", "B"));
  });

  check("so do those with flags of their own, and a worker that is given as text", async () => {
    const files = {
      "main.ts": `import { fork } from "node:child_process"; import { once } from "node:events";
        import { Worker } from "node:worker_threads";
        const execArgv = ["--no-warnings"];
        await once(new Worker("./task.ts", { execArgv }), "exit");
        await once(new Worker('require("./task.ts")', { eval: true }), "exit");
        fork("./task.ts", { execArgv });`,
      "task.ts": `import { writeSync } from "node:fs"; ${USING} writeSync(1, "a".up() + "\\n");`,
    };
    expect(await run(files, "main.ts")).toEqual(prints("A", "A", "A"));
  });

  check("a command needs no extension, and a file without refinements need not be UTF-8", async () => {
    const latin1 = (code) => Buffer.from(`// caf\xE9\n${code}`, "latin1");
    const files = {
      tool: `#!/usr/bin/env node\nimport "./old.cjs"; import "./typed.ts"; ${USING} console.log("a".up());`,
      "old.cjs": latin1('require("./plain.js");'),
      "plain.js": latin1("console.log(1);"),
      "typed.ts": latin1("console.log(2 as number);"),
      "refined.js": latin1(USING),
    };
    expect(await run(files, "tool")).toEqual(prints(1, 2, "A"));
    expect((await run(files, "refined.js")).stderr).toMatch(/^refined\.js:1:7 syntax: .*not valid UTF-8/);
  });

  check("CommonJS in TypeScript has Node's named exports, and Node's choice of files", async () => {
    const files = {
      "main.ts": 'import { data, size } from "./again.cjs"; console.log(data, size);',
      "again.cts": 'module.exports = require("./whole.cts");',
      "whole.cts": 'const data: string = require("./data"); module.exports = { data, size: data.length };',
      "data.json": '"json"',
      "data.mjs": "",
      "data/index.js": "",
    };
    expect(await run(files, "main.ts")).toEqual(prints("json 4"));
  });

  check("in a package without a type, TypeScript stays an ES module where CommonJS would differ", async () => {
    const files = {
      "package.json": {},
      "main.ts": `import { late } from "./barrel"; import { add, count } from "./state"; import { only } from "./uses";
        import { kind } from "./plain"; add(); console.log(late, count, only, kind);`,
      "barrel.ts": 'export {\n  late,\n} from "./waits";',
      "waits.ts": 'export const late = await "late";',
      "state.ts": "export let count = 1; export const add = () => count++;",
      "uses.ts": 'export { only } from "only";',
      "plain.ts": "export const kind = typeof module;",
      "node_modules/only/package.json": { exports: { import: "./only.mjs" } },
      "node_modules/only/only.mjs": 'export const only = "only";',
    };
    expect(await run(files, "main.ts")).toEqual(prints("late 2 only object"));
  });

  describe("require of an ES module", () => {
    const STATE = `${USING} export let count: number = "a".up().length; export const add = () => ++count;`;

    check.for(["import", "require"])("shares it with import, with %s first", async (first) => {
      const loads = ['const imported = await import("./state.js");', 'const required = require("./state.js");'];
      const main = `${REQUIRE} ${(first === "import" ? loads : loads.reverse()).join("")}
        required.add(); console.log(imported.count, required.count);`;
      expect(await run({ "state.ts": STATE, "main.ts": main }, "main.ts")).toEqual(prints("2 2"));
    });

    check.for(["module", undefined])("compiles its imports, and runs them in order (type %s)", async (type) => {
      const files = {
        "package.json": { type },
        "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
        "node_modules/first/index.js": 'console.log("first");',
        "data.json": { size: 3 },
        "main.cjs":
          'const all = require("./barrel.js"); all.add(); console.log(all.count, all.old, all.url, all.size);',
        "barrel.js": `import "first"; export * from "./inner.mjs"; import "./last.cjs"; export * from "./old.cjs";`,
        "inner.mjs": 'export * from "@/state.mjs"; console.log("inner"); export const url = typeof import.meta.url;',
        "state.mts": `${STATE} console.log("state");`,
        "old.cts": 'export const old: string = "old"; export const size: number = require("./data.json").size;',
        "last.cjs": `${USING} console.log(" last ".squish());`,
      };
      expect(await run(files, "main.cjs")).toEqual(prints("first", "state", "inner", "last", "2 old string 3"));
    });

    check("runs a cycle once", async () => {
      const files = {
        "main.cjs": `const { even } = require("./barrel.js");
          import("./odd.ts").then((odd) => console.log(even(4), odd.even === even));`,
        "barrel.js": 'export * from "./even.ts";',
        "even.ts": `import { odd } from "./odd.js"; ${USING}
          export function even(n: number): string { return n === 0 ? "yes".up() : odd(n - 1); }`,
        "odd.ts": 'import { even } from "./even.js"; export { even }; export const odd = (n: number) => even(n - 1);',
      };
      expect(await run(files, "main.cjs")).toEqual(prints("Yes true"));
    });

    check("refuses top-level await as Node does", async () => {
      const main = 'try { require("./waits.ts"); } catch (error) { console.log(error.code); }';
      expect(await run({ "main.cjs": main, "waits.ts": "await 1;" }, "main.cjs")).toEqual(
        prints("ERR_REQUIRE_ASYNC_MODULE"),
      );
    });
  });

  check("imported CommonJS has the whole of require, which resolves from `paths`", async () => {
    const files = {
      "main.ts": 'import "./tool.cjs"; import "installed";',
      "node_modules/installed/index.js": "console.log(typeof require.cache);",
      "tool.cts": `const { join, relative } = require("node:path");
        for (const name of ["./config.js", "./typed.js"]) {
          console.log(relative(__dirname, require.resolve(name, { paths: ["absent", join(__dirname, "project")] })).replace("\\\\", "/"));
        }
        try { require.resolve("./config.js", { paths: ["absent"] }); } catch (error) { console.log(error.code); }`,
      ...Object.fromEntries(
        ["config.js", "typed.ts", "project/config.js", "project/typed.ts"].map((name) => [name, ""]),
      ),
    };
    expect(await run(files, "main.ts")).toEqual(
      prints("project/config.js", "project/typed.ts", "MODULE_NOT_FOUND", "object"),
    );
  });

  check("a query makes a new instance, and a file that the program writes is found", async () => {
    const main = `import { writeFileSync } from "node:fs";
      await import("./late.js").catch((error) => console.log(error.code));
      writeFileSync("new.ts", "export const state: object = {};");
      const [a, b] = [await import("./new.js"), await import("./new.js?again")];
      console.log(a.state === b.state);`;
    expect(await run({ "main.ts": main }, "main.ts")).toEqual(prints("ERR_MODULE_NOT_FOUND", "false"));
  });

  describe("an operand is the module that Node loads", () => {
    check("by its conditions", async () => {
      const project = new Project({
        "package.json": { type: "module", imports: { "#text": { development: "./dev.js", default: "./prod.js" } } },
        "dev.js": refinement("dev"),
        "prod.js": refinement("prod"),
        "barrel.js": 'export * from "#text";',
        "main.js": asksWhich("./barrel.js"),
        "main.cts": asksWhich("#text"),
      });
      expect(await start(project, [...REGISTER, "main.js"])).toEqual(prints("prod"));
      expect(await start(project, ["-C", "development", ...REGISTER, "main.js"])).toEqual(prints("dev"));
      const env = { NODE_OPTIONS: "--conditions=development" };
      expect(await start(project, [CLI, "run", "main.cts"], env)).toEqual(prints("dev"));
    });

    check("by `require` where an import becomes one, and from a package before `paths`", async () => {
      const files = {
        "tsconfig.json": { compilerOptions: { paths: { text: ["./mapped.ts"] } } },
        "mapped.ts": refinement("mapped"),
        "node_modules/text/package.json": { exports: { import: "./text.mjs", require: "./text.cjs" } },
        "node_modules/text/text.mjs": refinement("imported"),
        "node_modules/text/text.cjs": refinement("required", "exports.Text"),
        "main.mts": asksWhich("text"),
        "main.cts": asksWhich("text"),
      };
      expect(await run(files, "main.mts")).toEqual(prints("imported"));
      expect(await run(files, "main.cts")).toEqual(prints("required"));
    });

    check("by another loader's aliases", async () => {
      const project = new Project({
        "alias.js": 'import { register } from "node:module"; register("./hooks.js", import.meta.url);',
        "hooks.js":
          'export const resolve = (name, context, next) => next(name === "~text" ? "./text.js" : name, context);',
        "text.js": refinement("aliased"),
        "main.js": asksWhich("~text"),
      });
      expect(await start(project, ["--import", "./alias.js", ...REGISTER, "main.js"])).toEqual(prints("aliased"));
    });
  });
});

describe.concurrent("TypeScript", () => {
  const run = (files, tools) => new Project(files, tools).cli(["run", Object.keys(files)[0]]);

  test.for(["main.mts", "main.cts"])("functions in %s keep their names, and can be sent as text", async (name) => {
    const main = (inner) => `import { runInNewContext } from "node:vm";
      const shadowed = 1;
      function task(): string { const ${inner} = (n: number) => n * 2; class Own {} return [${inner}(2), ${inner}.name, Own.name].join(); }
      console.log(runInNewContext(\`(\${task})()\`), task.toString().includes("defineProperty"), task.name);
      const thrower = (): never => { throw new Error(); };
      try { thrower(); } catch (error) { console.log(/(\\d+:\\d+)\\)/.exec(error.stack)![1]); }`;
    expect(await run({ [name]: main("twice") })).toEqual(prints("4,twice,Own false task", "5:44"));
    expect(await run({ [name]: main("shadowed") })).toEqual(prints("4,shadowed,Own true task", "5:44"));
  });

  test("a module that runs as CommonJS is strict", async () => {
    const main = "export {};\nconsole.log((function (this: unknown) { return this; })());";
    expect(await run({ "main.cts": main })).toEqual(prints("undefined"));
  });

  const injected = (name) => ({
    [name]: `import { Store } from "./store.cjs";\n${USING}
      Object.assign(Reflect, { metadata: (key: string, types: Function[]) => () => console.log(key, types.map((type) => type.name.down())) });
      const Injectable = (_: Function) => {};
      @Injectable export class Users { constructor(readonly store: Store, size: number) {} }
      console.log(Users.name, /(\\d+:\\d+)\\)?$/m.exec(new Error().stack!)![1]);`,
    "store.cts": "export class Store {}",
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } },
  });

  test.for([
    ["main.ts", "5.9"],
    ["main.cts", "6.0"],
  ])("decorators in %s get their metadata from TypeScript %s", async ([name, version]) => {
    const result = await run(injected(name), [["typescript", TYPESCRIPTS[version]]]);
    expect(result).toEqual(prints("design:paramtypes [ 'store', 'number' ]", "Users 6:53"));
  });

  test("metadata is refused on TypeScript 7", async () => {
    const { status, stderr } = await run(injected("main.ts"), [["typescript", TYPESCRIPTS[7]]]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^main\.ts:5:7 .*emitDecoratorMetadata[^]*hint: /)]);
  });
});
