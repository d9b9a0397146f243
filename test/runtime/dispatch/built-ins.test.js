// A program may replace, stub or delete any built-in after the runtime has loaded.
import { expect, test } from "vitest";
import { compile } from "../../support/evaluate.js";
import { Project } from "../../support/project.js";

/** Each site first runs, and so links, while every built-in function is replaced by one that logs its name. */
const PROGRAM = `const { PlainObject, refine, refinement, send } = require("ts-refinements");
  class Base { name() { return "base"; } }
  class Derived extends Base {}
  const A = refine(Base, { name() { return super.name() === "base"; }, get size() { return 1; }, set size(n) {}, "+"() { return 2; }, "[]"() { return 3; } });
  const B = refine(String, { name() { return "text"; }, "<=>"() { return -1; }, toString() { return "?"; } });
  const C = refine(PlainObject, { name() { return "plain"; } });
  const D = refinement(
    refine.pair(Base, Number, { "-"() { return 4; }, "-="() {} }),
    refine.functions(Base, { third: (own, count) => count }),
  );
  const Inner = refine(Number, { "=="(other) { return this % 10 === other % 10; }, toString() { return "n"; } });
  const Nested = refinement(refine(Array, { using: Inner }), refine(PlainObject, { using: Inner }));

  function additions(own, count, left, right) {
    using D, Nested;
    own -= count;
    return [own - count, own.third(count), left == right, left.includes(11), left[1].indexOf(12, -1), left[1].join()];
  }

  function sites(isOn, own, text, plain, list, count) {
    using A, B, isOn && C;
    own.size += 1;
    list[0] += count;
    return [own.name(), own.size, own + 1, own[0], text.name(), text < "a", plain.name(), list[0], count + 1, \`\${count}\`,
      list.name?.(), own?.name(), send(text, "name"), send(count, "+", 1)];
  }

  const { defineProperty, getOwnPropertyDescriptor, ownKeys } = Reflect;
  const classes = [Object, Function, Array, String, Number, Symbol, Map, Set, WeakMap, RegExp, Error];
  const owners = [Reflect, Math, Object.getPrototypeOf([].values()), ...classes, ...classes.map((each) => each.prototype)];
  const named = owners.flatMap((owner) => ownKeys(owner).map((key) => ({ owner, key })));
  const saved = [...named, ...[...classes, { name: "Reflect" }].map(({ name }) => ({ owner: globalThis, key: name }))]
    .map(({ owner, key }) => ({ owner, key, label: String(key), was: getOwnPropertyDescriptor(owner, key) }))
    .filter(({ key, was }) => was.configurable && Object(was.value) === was.value && key !== "constructor");

  let used = "";
  const args = { own: new Derived(), plain: {}, list: [5], left: [1, [2], { a: 3 }], right: [11, [12], { a: 13 }] };
  const setAll = (descriptorOf) => {
    for (let index = 0; index < saved.length; index++) defineProperty(saved[index].owner, saved[index].key, descriptorOf(saved[index]));
  };
  setAll(({ label, was }) => ({ get: () => ((used += label + " "), was.value), configurable: true }));
  const results = sites(true, args.own, "z", args.plain, args.list, 2);
  const more = additions(args.own, 2, args.left, args.right);
  setAll(({ was }) => was);
  console.log(JSON.stringify({ used, results, more }));`;

test("no site uses a built-in that the program could have replaced", async () => {
  const project = new Project({ "main.cjs": compile(PROGRAM) });
  const { stdout, stderr } = await project.node(["main.cjs"]);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual({
    used: "",
    results: [true, 1, 2, 3, "text", true, "plain", 7, 3, "2", null, true, "text", 3],
    more: [4, 2, true, true, 0, "n"],
  });
});
