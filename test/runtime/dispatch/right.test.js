import { expect, test } from "vitest";
import { errorOf, evaluate } from "../../support/evaluate.js";

const VECTOR = `class Vector { constructor(x) { this.x = x; } }
  const Scaled = refine.right(Vector, {
    "*"(left) { return new Vector(left * this.x); },
    "-"(left) { return left - this.x; },
    "=="(left) { return left === this.x; },
    "<=>"(left) { return left - this.x; },
  });
  const v = new Vector(3);`;

test.each([
  ["`this` is the right operand", "return [(2 * v).x, 10 - v];", [6, 7]],
  ["it serves a compound assignment", "let n = 2; n *= v; const o = { n: 9 }; o.n -= v; return [n.x, o.n];", [6, 6]],
  ["`!=` follows `==`", "return [3 == v, 3 != v, 4 != v];", [true, false, true]],
  ["the orderings follow `<=>`", "return [2 < v, 3 < v, 3 <= v, 4 > v, 2 >= v];", [true, false, true, true, false]],
  ["it does not answer for a left operand", "return [v * 2, v == 3];", [NaN, false]],
  ["other operands stay native", 'return [2 * 3, "4" * 2, 2n * 3n, null * 1];', [6, 8, 6n, 0]],
  ["a comparison with null stays native", "return [null == v, undefined != v];", [false, true]],
  ["`send` asks it", 'return [send(2, "*", v).x, send(2, "<", v)];', [6, true]],
])("%s", (_, body, expected) => {
  expect(evaluate(`${VECTOR} using Scaled; ${body}`)).toEqual(expected);
});

test.each(["Scaled, Left", "Left, Scaled", "Both"])("the left operand is asked first, under `using %s`", (operands) => {
  const source = `${VECTOR} const Left = refine(Number, { "*"() { return "left"; } }), Both = refinement(Left, Scaled);
    using ${operands}; return [2 * v, ("2" * v).x];`;
  expect(evaluate(source)).toEqual(["left", 6]);
});

test("it works under a condition", () => {
  expect(evaluate(`${VECTOR} return [true, false].map((on) => { using on && Scaled; return 10 - v; });`)).toEqual([
    7,
    NaN,
  ]);
});

test("`super` goes on from the left to the right, and from there to the next one and the native operator", () => {
  const source = `class Ten { valueOf() { return 10; } }
    const First = refine.right(Ten, { "-"(left) { return ["first", super["-"](left)]; } });
    using First;
    const Second = refine.right(Ten, { "-"(left) { return ["second", super["-"](left)]; } });
    using Second;
    const Left = refine(String, { "-"(right) { return ["left", super["-"](right)]; } });
    using Left;
    return "12" - new Ten();`;
  expect(evaluate(source)).toEqual(["left", ["second", ["first", 2]]]);
});

test.each(["scale() {}", '"[]"() {}', '"-@"() {}', 'get "*"() {}'])("the member `%s` is refused", (member) => {
  expect(errorOf(`import { refine } from "ts-refinements";\nrefine.right(Date, { ${member} });`)).toMatchObject({
    code: "unrefinable-operator",
    line: 2,
  });
});
