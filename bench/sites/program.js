// One program with a loop for every kind of site, beside the plain code that a person would write in its place.

const DEFINITIONS = `
import { PlainObject, refine, refinement, send, when } from "ts-refinements";

class Account { balance = 3; total() { return this.balance; } }
class Savings extends Account {}
class Money { constructor(cents) { this.cents = cents; } }
const isPriced = (value) => typeof value.price === "number";
const isOn = Date.now() > 0, message = isOn ? "weight" : "";

const fill = (make) => Array.from({ length: 1024 }, (_, i) => make(i));
const counts = fill((i) => i * 3), samples = Float64Array.from(counts), names = fill((i) => "n".repeat(i % 9));
const pairs = fill((i) => [i, -i]), copies = fill((i) => [i, -i]), goods = fill((price) => ({ price }));
const accounts = fill(() => new Account()), savings = fill(() => new Savings()), sums = fill((i) => new Money(i));
const classes = fill((i) => (i % 2 ? Account : Savings)), assorted = fill((i) => [names, pairs, sums][i % 3][i]);

const Strings = refine(String, { weight() { return this.length; } });
const Arrays = refine(Array, { weight() { return this.length; }, get final() { return this[this.length - 1]; } });
const Amounts = refine(Money, {
  weight() { return this.cents; },
  "+"(other) { return new Money(this.cents + other.cents); },
  "<=>"(other) { return this.cents - other.cents; },
});
const Scaling = refine.right(Money, { "*"(left) { return new Money(left * this.cents); } });
const Digits = refine(Money, { "[]"(place) { return this.cents >> place; }, "[]="(place, value) { this.cents = value; } });
const Plain = refine(PlainObject, { taxed() { return this.price + 7; } });
const Guarded = refine(when(isPriced), { taxed() { return this.price + 7; } });
const Anything = refine(Object, { taxed() { return this.price + 7; } });
const Statics = refine.static(Account, { fee(amount) { return amount >> 2; } });
const Replacing = refine(Account, { total() { return this.balance - 1; } });
const Extending = refine(Account, { total() { return super.total() - 1; } });
const Nested = refine(Array, { using: refine(String, { "=="(other) { return this === other; } }) });

const textWeight = (text) => text.length, listWeight = (list) => list.length, moneyWeight = (money) => money.cents;
const weight = (value) => (value instanceof Money ? value.cents : value.length), final = (list) => list[list.length - 1];
const plus = (a, b) => new Money(a.cents + b.cents), scale = (by, money) => new Money(by * money.cents);
const order = (a, b) => a.cents - b.cents, taxed = (good) => good.price + 7, fee = (Class, amount) => amount >> 2;
const replaced = (account) => account.balance - 1, extended = (account) => account.total() - 1;
const equal = (a, b) => a.length === b.length && a.every((item, index) => item === b[index]);
`;

/** By name: the operands, the refined expression, and the plain one where it is not the same text. */
export const SITES = {
  "a method of a string": ["Strings", "names[i].weight()", "textWeight(names[i])"],
  "of an array": ["Arrays", "pairs[i].weight()", "listWeight(pairs[i])"],
  "of a class": ["Amounts", "sums[i].weight()", "moneyWeight(sums[i])"],
  "of all three": ["Strings, Arrays, Amounts", "assorted[i].weight()", "weight(assorted[i])"],
  "of `PlainObject`": ["Plain", "goods[i].taxed()", "taxed(goods[i])"],
  "of a guard": ["Guarded", "goods[i].taxed()", "isPriced(goods[i]) ? taxed(goods[i]) : 0"],
  "of `Object`": ["Anything", "goods[i].taxed()", "taxed(goods[i])"],
  "a static method": ["Statics", "classes[i].fee(i)", "fee(classes[i], i)"],
  "an override, on a subclass": ["Replacing", "savings[i].total()", "replaced(savings[i])"],
  "an override that calls `super`": ["Extending", "accounts[i].total()", "extended(accounts[i])"],
  "under a condition": ["isOn && Strings", "names[i].weight()", "isOn ? textWeight(names[i]) : 0"],
  "a getter": ["Arrays", "pairs[i].final", "final(pairs[i])"],
  "`a + b + c`": ["Amounts", "(sums[i] + sums[3] + sums[5]).cents", "plus(plus(sums[i], sums[3]), sums[5]).cents"],
  "`2 * a`": ["Scaling", "(counts[i] * sums[i]).cents", "scale(counts[i], sums[i]).cents"],
  "`a < b`": ["Amounts", "sums[i] < sums[99] ? 1 : 0", "order(sums[i], sums[99]) < 0 ? 1 : 0"],
  "nested `==`": ["Nested", "pairs[i] == copies[i] ? 1 : 0", "equal(pairs[i], copies[i]) ? 1 : 0"],
  "`send`, by a name in a variable": ["Strings", "send(names[i], message)", "textWeight(names[i])"],
  "numbers, under a refined `+`": ["Amounts", "counts[i] + i"],
  "numbers, under `refine.right`": ["Scaling", "counts[i] * i"],
  "numbers, under `RubyArray`": ["Refinements.RubyArray", "(counts[i] * 5 - i) & 127"],
  "arrays, under a refined `[]`": ["Digits", "counts[i] + samples[i] + pairs[i][0]"],
  "`+=`, under a refined `[]=`": ["Digits", "(samples[i] += 2), (samples[i] -= 2)"],
};

// All dispatchers run the same functions, and an engine compiles each site from what they have all done. So this takes
// other refinements down every path first, hits and misses alike, as a large program would.
const EVERY_PATH = `{
  class Base { over() {} } class Sub extends Base {}
  class Stranger { one() {} over() {} text() {} plain() {} any() {} many() {} fixed() {} get held() { return 1; } }
  class Hider extends Sub { one() {} over() {} many() {} get held() { return 1; } }
  const Others = refinement(
    refine(Base, { one() {}, over() { super.over(); }, many() {}, get held() {}, "+"() {}, "<=>"() { return 0; }, "[]"() {} }),
    refine(String, { text() {}, many() {} }), refine(Array, { many() {} }), refine(PlainObject, { plain() {} }),
    refine(Object, { any() {} }), refine.static(Base, { fixed() {} }),
  );
  const values = [new Base(), new Sub(), new Hider(), new Stranger(), Base, Sub, Stranger, "a", Object("a"), 1, 0.5, {}, []];
  const useWithAll = (use) => {
    for (const value of values) {
      try { for (let turn = 0; turn < 3000; turn++) use(value); } catch (error) { if (!(error instanceof TypeError)) throw error; }
    }
  };
  using Others;
  [(x) => x.one(), (x) => x.over(), (x) => x.text(), (x) => x.plain(), (x) => x.any(), (x) => x.many(), (x) => x.fixed(),
    (x) => x.held, (x) => x + x, (x) => x < x, (x) => x[0]].forEach(useWithAll);
}`;

// The loop is short and called often, so that an engine optimises it as a whole function.
const loop = (expression) =>
  `() => { let sum = 0; for (let i = 0; i < 1024; i++) sum = (sum + (${expression})) | 0; return sum; }`;

const TIMING = `
const ratios = {};
for (const [name, sides] of loops) {
  const best = [Infinity, Infinity], results = new Set();
  for (let round = 0; round < 40; round++) {
    const side = round % 2, run = sides[side], start = performance.now();
    let result;
    for (let call = 0; call < 600; call++) result = run();
    best[side] = Math.min(best[side], performance.now() - start);
    results.add(result);
  }
  if (results.size !== 1) throw new Error(name + ": the sides disagree.");
  ratios[name] = best[1] / best[0];
}
console.log(JSON.stringify(ratios));
`;

const LOOPS = Object.entries(SITES).map(
  ([name, [operands, refined, plain = refined]]) =>
    `{ const plain = ${loop(plain)}; using ${operands}; loops.push([${JSON.stringify(name)}, [plain, ${loop(refined)}]]); }`,
);

/** Each prints, as JSON, each kind's time as a multiple of the plain code's. */
export const PROGRAM = [DEFINITIONS, "const loops = [];", ...LOOPS, TIMING].join("\n");
export const BUSY_PROGRAM = [DEFINITIONS, EVERY_PATH, "const loops = [];", ...LOOPS, TIMING].join("\n");
