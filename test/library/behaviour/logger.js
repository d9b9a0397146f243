import { Refinements, using } from "ts-refinements";
import { StringIO } from "ts-refinements/node";
import { expect, test } from "vitest";

using(Refinements.IO);

test("Logger.any writes to the global console's stream", () => {
  using(Refinements.Logger);
  const captured = new StringIO();
  console._stdout.redirect(captured, () => console.any({ id: 1 }));
  expect(captured.string()).toMatch(/^A, \[.+\] {3}ANY -- : \{ id: 1 \}\n$/);
});
