import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { declaredPatches } from "../support/patches.js";
import { ROOT } from "../support/project.js";

test("docs/patches.md has one row for each patch in the source, and no other", () => {
  const [table] = /^\| package \|.*\n(?:\|.*\n)+/m.exec(readFileSync(join(ROOT, "docs/patches.md"), "utf8"));
  const rows = table
    .trimEnd()
    .split("\n")
    .slice(2)
    .map((row) => row.slice(2, -2).split(" | "));
  const documented = rows.map(([name, tested, expects, , file]) => [name, tested, expects, file].join(" | "));
  const declared = declaredPatches().map((patch) =>
    [patch.package, patch.tested.join(", "), patch.expects, `\`${patch.file}\``].join(" | "),
  );
  expect(documented.sort()).toEqual(declared.sort());
});
