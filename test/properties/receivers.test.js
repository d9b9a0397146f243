// A site stays native where its text shows the receiver. It must do what it does when a call hides that text.
import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../support/evaluate.js";
import { settings } from "./settings.js";

const TARGETS = "String Number BigInt Boolean Array RegExp Object PlainObject Own null when(Array.isArray)".split(" ");
const OPERATORS = ["+", "*", "==", "<"];
const RESULTS = ['"text"', "7", "[]", "new Own()"];
const LEAVES = '"a" `t${1}` 2 (-2) 2n true /x/ [1] ({}) ({__proto__:Own.prototype}) (typeof(1)) process.env own'.split(
  " ",
);

const refinements = fc.array(
  fc.record({
    target: fc.constantFrom(...TARGETS),
    key: fc.constantFrom(...OPERATORS, "-@", "m", "m", "[]"),
    isRight: fc.boolean(),
    result: fc.constantFrom(...RESULTS),
  }),
  { minLength: 1, maxLength: 4 },
);

/** Each is a function of what to put around an operand. */
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LEAVES).map((leaf) => () => leaf),
    fc.tuple(tie("expression"), fc.constantFrom(...OPERATORS), tie("expression")).map(
      ([left, operator, right]) =>
        (wrap) =>
          `(${wrap(left(wrap))} ${operator} ${wrap(right(wrap))})`,
    ),
  ),
}));
const sites = fc
  .tuple(expression, fc.constantFrom("", ".m()", ".m?.()", '["length"]'))
  .map(([receiver, use]) =>
    [(text) => `(${text})`, (text) => `hide(${text})`].map((wrap) => wrap(receiver(wrap)) + use),
  );

function definitionsOf(active) {
  const definitions = active.map(({ target, key, isRight, result }, index) => {
    const form = isRight && OPERATORS.includes(key) ? "refine.right" : "refine";
    return `const R${index} = ${form}(${target}, { "${key}"() { log.push(${index}); return ${result}; } }); using R${index};`;
  });
  return `class Own {} const own = new Own(); ${definitions.join("\n")}`;
}

function outcome(run, log) {
  try {
    return { value: run(), log: log.splice(0) };
  } catch (error) {
    return { thrown: error.name, log: log.splice(0) };
  }
}

test("a site that is left native is one that no refinement answers", () => {
  const agrees = fc.property(refinements, sites, (active, [shown, hidden]) => {
    const log = [];
    const source = `${definitionsOf(active)} return [() => ${shown}, () => ${hidden}];`;
    const [first, second] = evaluate(source, { log, hide: (value) => value });
    expect(outcome(first, log)).toEqual(outcome(second, log));
  });
  fc.assert(agrees, settings(600));
});

const VALUES = ["a", "b", "1", "2", '"s"', "own", "2n"];
const value = fc.oneof(
  fc.constantFrom(...VALUES).map((leaf) => (wrap) => wrap(leaf)),
  fc.tuple(fc.constantFrom(...VALUES), fc.constantFrom(...OPERATORS), fc.constantFrom(...VALUES)).map(
    ([left, operator, right]) =>
      (wrap) =>
        `${wrap(left)} ${operator} ${wrap(right)}`,
  ),
);
const WRITES = ["# = $", "# = $", "# += $", "# *= $", "# &&= $", "#++", "[#] = [$]", "(() => { # = $; })()"];
const writes = fc.array(fc.tuple(fc.constantFrom(...WRITES), fc.constantFrom("a", "b"), value), { maxLength: 3 });
const initialiser = fc.constantFrom("1", '"s"', "1 + own", "2 * own");

test("so is one on a variable, whatever is assigned to it", () => {
  const agrees = fc.property(refinements, initialiser, initialiser, writes, (active, a, b, statements) => {
    // The loop lets a later assignment reach an earlier site.
    const program = (wrap) => `() => { let a = ${wrap(a)}, b = ${wrap(b)}; const seen = [];
      for (const _ of "ab") {
        ${statements.map(([form, name, right]) => `${form.replace("#", name).replace("$", right(wrap))};`).join(" ")}
        seen.push(a + b, b * 2, a < 1, b == a, a.m?.(), b["length"]);
      }
      return seen; }`;
    const log = [];
    const source = `${definitionsOf(active)} return [${program((text) => text)}, ${program((text) => `hide(${text})`)}];`;
    const [first, second] = evaluate(source, { log, hide: (value) => value });
    expect(outcome(first, log)).toEqual(outcome(second, log));
  });
  fc.assert(agrees, settings(600));
});
