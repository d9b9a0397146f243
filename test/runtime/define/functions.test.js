// What `refine.functions` takes, and what its members do where no fixture case can show it.
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { errorOf, evaluate, requireFromProject, runScript, transform } from "../../support/evaluate.js";
import { Project } from "../../support/project.js";

const HEAD = 'import { refine } from "ts-refinements";\n';

describe("a CommonJS module", () => {
  const run = (module, body) => {
    const project = new Project({ "tools.cjs": module });
    const source = `const { refine } = require("ts-refinements"), tools = require("./tools.cjs");
      const Tools = refine.functions(Array, tools); using Tools; ${body}`;
    const { code } = transform(source, { filename: project.path("main.cjs") });
    return new Function("require", code)(createRequire(project.path("main.cjs")));
  };

  test.each([
    "exports.second = (list) => list[1]; exports.join = () => 0;",
    "const second = (list) => list[1]; module.exports = { second, join() {}, LIMIT: 1 };",
  ])("is a whole module, and hides no method: %s", (module) => {
    expect(run(module, "return [[1, 2].second(), [1, 2].join()];")).toEqual([2, "1,2"]);
  });

  test("whose exports cannot be read is refused, with the hint to list them", () => {
    const module = "(function (root) { for (const name of ['second']) root[name] = (list) => list[1]; })(exports);";
    expect(() => run(module, "")).toThrow(/dynamic-members: [^]*hint: List the functions/);
  });
});

test("a method that a polyfill adds later wins over a function of a whole module", () => {
  const source = `var M; (function (M) { M.shout = () => "function"; })(M || (M = {}));
    const Tools = refinement(refine.functions(String, M), refine.functions(Date, M)); using Tools;
    const both = () => ["".shout(), new Date().shout()], before = both();
    String.prototype.shout = Date.prototype.shout = () => "polyfill";
    try { return [before, both()]; } finally { delete String.prototype.shout; delete Date.prototype.shout; }`;
  expect(evaluate(source)).toEqual([
    ["function", "function"],
    ["polyfill", "polyfill"],
  ]);
});

test("a weaker override still answers where a function of a whole module gives way", () => {
  const source = `var M; (function (M) { M.join = () => "function"; })(M || (M = {}));
    const Mine = refine(Array, { join() { return "mine"; } }), Tools = refine.functions(Array, M);
    using Mine, Tools; return [].join();`;
  expect(evaluate(source)).toBe("mine");
});

test("a call that was not compiled works too", () => {
  const { refine } = requireFromProject("ts-refinements");
  const { linkMethod } = requireFromProject("ts-refinements/runtime");
  const module = Object.assign(Object.create(null), { second: (list) => list[1], join: () => 0, LIMIT: 1 });
  const call = (name) => linkMethod(name, [refine.functions(Array, module)])([1, 2]);
  expect([call("second"), call("join")]).toEqual([2, "1,2"]);
  expect(() => runScript('require("ts-refinements").refine.pair(Date, undefined, {})')).toThrow(
    /refine\.pair\(\) takes a class/,
  );
});

test.each([
  ["refine.functions(Array, { a(list) { return super.join(); } });", "shared-member", "super"],
  ["refine.functions(Array, makeTools());", "dynamic-members", "makeTools()"],
  ['refine.functions(Array, { "===": same });', "unrefinable-operator", '"==="'],
  ["refine.pair(Date, {});", "dynamic-members", "refine.pair(Date, {})"],
  ['refine.pair(Date, Date, { "[]"() {} });', "unrefinable-operator", '"[]"'],
  ['refine.right(Date, { "+="() {} });', "unrefinable-operator", '"+="'],
])("%s is refused", (program, expected, marked) => {
  const { code, range } = errorOf(HEAD + program);
  expect([code, (HEAD + program).slice(range.start, range.end)]).toEqual([expected, marked]);
});

test("`send` and `super` reach an operator in place, and throw where none is left", () => {
  const source = `const First = refine(Array, { "+="(item) { return this.push(item); } }); using First;
    const Second = refine(Array, { "+="(item) { return super["+="](item * 2); } }); using Second;
    const list = [];
    list += 1;
    return [send(list, "+=", 2), list, () => send(1, "+=", 2)];`;
  const [result, list, onNumber] = evaluate(source);
  expect([result, list]).toEqual([2, [2, 4]]);
  expect(onNumber).toThrow("No refinement changes this value in place.");
});
