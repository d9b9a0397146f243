import { parse } from "@babel/parser";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bystander, IN_PLACE_BYSTANDER, PASSING_OPERATORS } from "../support/bystander.js";
import { compile, runScript } from "../support/evaluate.js";
import { conditions, createWorld, programs } from "./programs.js";
import { settings } from "./settings.js";

const wrap = (prelude, body) => `const { refine } = require("ts-refinements"); ${prelude}
  let a = thing(-1); function* program() { let b = thing(-2), await = thing(-3), c, k = "p";
    ${body}
    ;note(a); note(b); note(c);
  }
  for (let run = program(), step = run.next(); !step.done; step = run.next(step.value)) note(step.value);`;

function observe(code, isRefinedNatively) {
  const { log, scope } = createWorld(isRefinedNatively);
  try {
    runScript(code, scope);
    return { log };
  } catch (error) {
    return { log, thrown: error.name };
  }
}

function parses(source) {
  try {
    return !!parse(source, { sourceType: "script" });
  } catch {
    return false;
  }
}

const isCalledIn = (body, ending) => RegExp(ending.source + /(\s|\)|\/\* c \*\/|\/\/ c)*[(`]/.source).test(body);

function agreesWithPlainJavaScript(prelude, isRefinedNatively, { readsThroughSuper, ...options } = {}) {
  return fc.property(programs, (body) => {
    const plain = observe(wrap("", body), isRefinedNatively);
    // Without semicolons `x.g` can become a callee, which is looked up after its arguments.
    fc.pre(plain.thrown !== "SyntaxError" && !isCalledIn(body, /\bg/));
    // So can `x["p"]`. Its getter then runs to tell whether it gives a method, and again if a refined `[]` calls `super`.
    fc.pre(!(plain.thrown && readsThroughSuper && isCalledIn(body, /\]/)));
    // What a `finally` logs would follow the arguments that ran early, as below.
    fc.pre(!plain.thrown || !body.includes("finally"));
    // V8 lets a call be assigned to until that code runs, and the compiler's parser does not.
    fc.pre(parses(wrap("", body)));
    const source = wrap(prelude, body);
    const code = compile(source, undefined, options);
    const refined = observe(code, false);

    expect(code.split("\n").findIndex((line) => line.includes("note(a)"))).toBe(source.split("\n").length - 3);
    // A method is looked up after its arguments, so they may run before a call on nothing throws.
    if (plain.thrown) refined.log.length = Math.min(refined.log.length, plain.log.length);
    expect(refined).toEqual(plain);
  });
}

test("a bystander changes nothing", () => {
  fc.assert(agreesWithPlainJavaScript(bystander(["m", "none"], ["g"]), false), settings(400));
});

test.each([
  ["alone", ""],
  ["beside every other operator", bystander(["m", "none"], ["g"])],
])("operators in place that answer for nothing change nothing, %s", (_, others) => {
  fc.assert(agreesWithPlainJavaScript(`${others} ${IN_PLACE_BYSTANDER}`, false), settings(200));
});

test("members that only call super change nothing", () => {
  const members = `${PASSING_OPERATORS}, m(...args) { return super.m(...args); }, toString() { return super.toString(); },
    get g() { return super.g; }, set g(value) { super.g = value; }`;
  const prelude = `const Pass = refine(Thing, { ${members} }); const on = true; using on && Pass;`;
  fc.assert(agreesWithPlainJavaScript(prelude, false, { readsThroughSuper: true }), settings(300));
});

test("every site reaches the refinement, as if the class had its members", () => {
  const prelude = `const Other = refine(Thing, {
    m(...args) { return record("refined m", this, ...args); },
    get g() { return record("get refined g", this); },
    set g(value) { record("set refined g", this, value); },
  }); using Other;`;
  fc.assert(agreesWithPlainJavaScript(prelude, true), settings(400));
});

test("a function gets the receiver and the arguments that a method would", () => {
  const prelude = `const Other = refine.functions(Thing, { m: (self, ...args) => record("refined m", self, ...args) }),
    Accessors = refine(Thing, { get g() { return record("get refined g", this); }, set g(value) { record("set refined g", this, value); } });
    using Other, Accessors;`;
  fc.assert(agreesWithPlainJavaScript(prelude, true), settings(200));
});

test("marking the writes for a component's compiler changes nothing", () => {
  const prelude = `${bystander(["m", "none"], ["g"])} ${IN_PLACE_BYSTANDER}`;
  fc.assert(agreesWithPlainJavaScript(prelude, false, { marksWrites: true }), settings(150));
});

test("a condition may be any expression, and runs as it does in an if", () => {
  const property = fc.property(conditions, (condition) => {
    const body = (use) => `{ ${use}; note(c); }`;
    const plain = observe(wrap("", body(`if ((${condition})) c = "on"; else c = "off"`)), false);
    fc.pre(!plain.thrown);
    const prelude = `${bystander(["m", "none"], ["g"])}
      const Yes = refine(Symbol, { state: () => "on" }), No = refine(Symbol, { state: () => "off" });`;
    const code = compile(wrap(prelude, body(`using (${condition}) ? Yes : No; c = Symbol.iterator.state()`)));
    expect(observe(code, false)).toEqual(plain);
  });
  fc.assert(property, settings(150));
});
