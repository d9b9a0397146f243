import { Refinements, using } from "ts-refinements";
import { expect, test } from "vitest";

test("isIn reads an iterable no further than it must, and closes it", () => {
  using(Refinements.Object);
  const log = [];
  function* count() {
    try {
      for (let n = 0; ; n++) yield log.push(n) - 1;
    } finally {
      log.push("closed");
    }
  }
  expect([(1).isIn(count()), log]).toEqual([true, [0, 1, "closed"]]);
  expect([new Number(1).isIn([1]), "a".isIn(new Map([["a", 1]])), (1).isIn(new Map([["a", 1]]))]).toEqual([
    true,
    true,
    false,
  ]);
});
