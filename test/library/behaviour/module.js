import { Refinements, using } from "ts-refinements";
import { expect, test } from "vitest";

test("a class keeps one id, which no other has", () => {
  using(Refinements.Module);
  class Parent {}
  class Child extends Parent {}
  const first = Parent.pseudonym("a").name;
  expect(Child.pseudonym("a").name).not.toBe(first);
  expect(Parent.pseudonym("a").name).toBe(first);
});
