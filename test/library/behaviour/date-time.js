import { Refinements, using } from "ts-refinements";
import { expect, test } from "vitest";

test("Date.utc makes an instance of a subclass", () => {
  using(Refinements.DateTime);
  class Moment extends Date {}
  expect(Moment.utc()).toBeInstanceOf(Moment);
});
