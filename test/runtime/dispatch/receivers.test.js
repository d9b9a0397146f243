// Receivers that a careless dispatch gets wrong.
import { execFileSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { effect, reactive } from "@vue/reactivity";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { bystander } from "../../support/bystander.js";
import { evaluate, requireFromProject } from "../../support/evaluate.js";
import { Project } from "../../support/project.js";

const LISTS = `const Lists = refine(Array, { second() { return this[1]; }, includes(x) { return ["refined", super.includes(x)]; } }); using Lists;`;

test("frozen objects, and objects with no prototype", () => {
  const source = `const Keys = refine(PlainObject, { count() { return Object.keys(this).length; }, toString() { return super.toString?.() ?? "bare"; } });
    using Keys; return [Object.freeze({ a: 1 }).count(), Object.create(null).count(), \`\${Object.create(null)}\`, \`\${{}}\`];`;
  expect(evaluate(source)).toEqual([1, 0, "bare", "[object Object]"]);
});

test("a reactive array is refined, stays reactive, and keeps its own methods behind super", () => {
  const item = {};
  const list = reactive([0, item]);
  const [second, includes] = evaluate(`${LISTS} return [(list) => list.second(), (list, x) => list.includes(x)];`);
  const seen = [];
  effect(() => seen.push(second(list)));
  expect(includes(list, item)).toEqual(["refined", true]);
  list[1] = "changed";
  expect(seen.at(-1)).toBe("changed");
});

test("a proxy's get trap and a getter run as often as they would natively", () => {
  const source = (head) => `${head} const log = [];
    const spy = (target) => new Proxy(target, { get: (...args) => (log.push(args[1]), Reflect.get(...args)) });
    const viaGetter = Object.defineProperty([], "map", { get: () => (log.push("getter"), () => 1) });
    spy({ push() {} }).push(1); spy([1]).slice(); spy([]).length; spy({}).push?.(); viaGetter.map(); return log;`;
  expect(evaluate(source(bystander()))).toEqual(evaluate(source("")));
});

test("an error from a getter or a proxy's trap comes through as it is, once", () => {
  const source = `const Any = refine(Object, { tap() {} }), Last = refine(Array, { get last() {} }); ${LISTS} using Any, Last;
    const errors = [], fail = () => { errors.push(new RangeError()); throw errors.at(-1); };
    const proxy = new Proxy({}, { get: fail, has: fail });
    const caught = [() => proxy.second(), () => proxy.last, () => proxy.tap()].map((use) => { try { use(); } catch (error) { return error; } });
    return [errors.length, caught.every((error, index) => error === errors[index])];`;
  expect(evaluate(source)).toEqual([3, true]);
});

test("a refinement of Object answers the same before and after it has met a primitive", () => {
  const source = `const Any = refine(Object, { kind() { return typeof this; } }); using Any;
    return [{}, 1, {}, "a", () => {}, { kind: () => "own" }].map((value) => value.kind());`;
  expect(evaluate(source)).toEqual(["object", "number", "object", "string", "function", "own"]);
});

test("a getter of a receiver that is no target runs once, and one that is overridden not at all", () => {
  const source = `const log = []; class Base { get size() { log.push("base"); } } class Other { get size() { return log.push("other"); } get last() { return log.push("last"); } }
    const R = refine(Base, { get size() { return "refined"; }, get last() {} }); using R;
    return [new Base().size, new Other().size, new Other().last, log];`;
  expect(evaluate(source)).toEqual(["refined", 1, 2, ["other", "last"]]);
});

test("send with its name written out keeps its arguments, comments and order", () => {
  const source = `const R = refine(String, { pad(...args) { return [this, ...args]; } }); using R;
    const log = [], note = (value) => (log.push(value), value);
    return [send(note("a") /* , */, ("pad") // )
      , note(1), ...[2],), send(...["b", "pad"], "pad"), send("c", \`pad\`,), log];`;
  expect(evaluate(source)).toEqual([["a", 1, 2], ["b", "pad"], ["c"], ["a", 1]]);
});

test("another realm", () => {
  const [list, sub, fake] = runInNewContext(
    '[[1, 2], new (class extends Array { second() { return "sub"; } })(), new (class Array {})()]',
  );
  const source = `${LISTS} return [list.second(), list.includes(2), sub.second(), fake.second?.()];`;
  expect(evaluate(source, { list, sub, fake })).toEqual([2, ["refined", true], "sub", undefined]);
});

test("private fields", () => {
  const source = `class Safe { #n = 1; open() { return this.#n; } get peek() { return this.#n; } }
    const More = refine(Safe, { open() { return super.open() + super.peek; } }); using More; return new Safe().open();`;
  expect(evaluate(source)).toBe(2);
});

test("a subclass of Array, and an own property that is the native function", () => {
  const source = `${LISTS} class Plain extends Array {} class Own extends Array { second() { return "own"; } }
    const marked = Object.assign([1], { includes: Array.prototype.includes });
    return [Plain.of(1, 2).second(), Own.of(1, 2).second(), marked.includes(1)];`;
  expect(evaluate(source)).toEqual([2, "own", true]);
});

test("a native method that is added later", () => {
  const source = `class Base {} class Sub extends Base {}
    const Fresh = refine(Base, { fresh() { return ["refined", super.fresh?.()]; } }); using Fresh;
    const ask = () => [new Base().fresh(), new Sub().fresh()], before = ask();
    Base.prototype.fresh = () => "polyfill"; Sub.prototype.fresh = () => "sub";
    return [before, ask()];`;
  expect(evaluate(source)).toEqual([
    [
      ["refined", undefined],
      ["refined", undefined],
    ],
    [["refined", "polyfill"], "sub"],
  ]);
});

test("a refine call that was not transformed works, and its members see no refinements", () => {
  const { refine } = requireFromProject("ts-refinements");
  const plain = refine(String, {
    one: () => 1,
    get two() {
      return this.one;
    },
  });
  const { method, getter } = requireFromProject("ts-refinements/runtime");
  expect([method("one", [plain]).find("")(), getter("two", [plain]).find("").call("")]).toEqual([1, undefined]);
});

test("a primitive stays unboxed in a bundle that has lost strict mode", async () => {
  const project = new Project({
    "main.mjs": `import { PlainObject, refine, refinement } from "ts-refinements";
      function named() { return typeof this; }
      const shared = { spread() { return typeof this; } };
      const All = refinement(
        refine(String, { ...shared, named, get kind() { const kind = typeof this; return () => kind; }, "=="(other) { return this === other; } }),
        refine(Number, { rest(...args) { return typeof this; }, "-@"() { return typeof this; }, "<=>"() { return typeof this === "number" ? 1 : -1; } }),
        refine(null, { nil() { return this; } }),
        refine(PlainObject, { slice() { return "plain"; } }),
      );
      using All, Refinements.Object;
      const [text, one, nothing] = ["a", 1, null];
      console.log(text.named(), text.spread(), text.kind(), text != "a", one.rest(), -one, one > 5, nothing.nil(),
        nothing.isIn([null]), [text].slice()[0], ({}).slice(), (function () { return this; })() === globalThis);`,
  });
  const plugins = [requireFromProject("ts-refinements/esbuild")()];
  const [entryPoints, outfile] = [[project.path("main.mjs")], project.path("bundle.cjs")];
  await build({ entryPoints, outfile, plugins, bundle: true, minify: true, format: "iife", tsconfigRaw: {} });
  expect(execFileSync(process.execPath, [outfile], { encoding: "utf8" })).toBe(
    "string string string false number number true null true a plain true\n",
  );
});

test("members that await their function are still made strict", async () => {
  const source = `return (async () => { const R = refine(String, { late: await (() => 1), kind() { return typeof this; } });
    using R; return [String().late(), String().kind()]; })();`;
  expect(await evaluate(source)).toEqual([1, "string"]);
});

test("two copies of the runtime", async () => {
  const project = new Project({
    "loose.cjs": `const { refine, PlainObject } = require("ts-refinements");
      exports.Loose = refine(String, { "=="(other) { return this.toLowerCase() === other.toLowerCase(); } });
      exports.Plain = PlainObject;`,
    "main.js": `import { refine, refinement, PlainObject } from "ts-refinements"; import { Loose, Plain } from "./loose.cjs";
      const Both = refinement(Loose, refine(Plain, { using: Loose })); using Both;
      console.log(Plain === PlainObject, "a" == "A", ({ k: "a" }) == { k: "A" });`,
  });
  expect(await project.cli(["run", "main.js"])).toMatchObject({ stdout: "false true true\n", stderr: "" });
});
