import fc from "fast-check";
import { expect, test } from "vitest";
import { bystander, PASSING_OPERATORS } from "../support/bystander.js";
import { compile, runScript } from "../support/evaluate.js";
import { createWorld, programs } from "./programs.js";
import { settings } from "./settings.js";

const wrap = (prelude, body) => `const { refine } = require("ts-refinements"); ${prelude}
  function* program() { let a = thing(-1), b = thing(-2), await = thing(-3), c, k = "p";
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

function agreesWithPlainJavaScript(prelude, isRefinedNatively) {
  return fc.property(programs, (body) => {
    const plain = observe(wrap("", body), isRefinedNatively);
    // Without semicolons `x.g` can become a callee, which is looked up after its arguments.
    fc.pre(plain.thrown !== "SyntaxError" && !/\bg(\s|\)|\/\* c \*\/|\/\/ c)*[(`]/.test(body));
    // What a `finally` logs would follow the arguments that ran early, as below.
    fc.pre(!plain.thrown || !body.includes("finally"));
    const source = wrap(prelude, body);
    const code = compile(source);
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

test("members that only call super change nothing", () => {
  const members = `${PASSING_OPERATORS}, m(...args) { return super.m(...args); }, toString() { return super.toString(); },
    get g() { return super.g; }, set g(value) { super.g = value; }`;
  const prelude = `const Pass = refine(Thing, { ${members} }); const on = true; using on && Pass;`;
  fc.assert(agreesWithPlainJavaScript(prelude, false), settings(300));
});

test("every site reaches the refinement, as if the class had its members", () => {
  const prelude = `const Other = refine(Thing, {
    m(...args) { return record("refined m", this, ...args); },
    get g() { return record("get refined g", this); },
    set g(value) { record("set refined g", this, value); },
  }); using Other;`;
  fc.assert(agreesWithPlainJavaScript(prelude, true), settings(400));
});
