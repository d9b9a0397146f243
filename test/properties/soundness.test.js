// Checks generated programs, runs them, and holds each site that passed the check to its declared type.
import fc from "fast-check";
import { expect, test } from "vitest";
import { diagnosticsIn, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";
import { settings } from "./settings.js";
import { SUPPORT, typedPrograms } from "./typed-programs.js";

test.each([
  ["6.0", 30],
  ["7", 60],
])("on TypeScript %s, a site that passes the check is answered by a member of its type", async (version, runs) => {
  const programs = fc.sample(typedPrograms, settings(runs));
  const files = Object.fromEntries(programs.map(({ text }, index) => [`src/p${index}.ts`, text]));
  const main = [
    ...programs.map((_, index) => `import { run as run${index} } from "./src/p${index}.ts";`),
    `console.log(JSON.stringify([${programs.map((_, index) => `[run${index}(true), run${index}(false)]`)}]));`,
  ].join("\n");
  const project = new TypeScriptProject({ ...files, "src/site.ts": SUPPORT, "main.ts": main }, TYPESCRIPTS[version]);
  const [checked, ran] = await Promise.all([project.run("check"), project.run("run", "main.ts")]);
  expect(checked.stderr + ran.stderr).toBe("");
  const [errors, results] = [diagnosticsIn(checked.stdout), JSON.parse(ran.stdout)];

  let passed = 0;
  const wrong = programs.flatMap(({ text, firstSiteLine, sites, mayBeOff, refinesObject }, index) => {
    const faulty = errors.filter(({ file }) => file === `src/p${index}.ts`).map(({ line }) => line - firstSiteLine);
    if (faulty.some((line) => line < 0)) return [];
    return sites.flatMap(({ keys }, line) => {
      if (faulty.includes(line)) return [];
      passed++;
      // docs/guarantees.md has the two limits: a conditional `using` may be off, and a value may have a member of its
      // own that hides a refinement of `Object` and that its declared type does not show.
      const isRight = (value) =>
        value && typeof value === "object"
          ? keys.some((key) => key in value) || (refinesObject && Object.values(value)[0] === "native")
          : mayBeOff || (value === "nothing" && /\.g,|\?\.\(/.test(text.split("\n")[firstSiteLine + line - 1]));
      const values = results[index].flatMap((run) => run[line]);
      return values.every(isRight) ? [] : [`line ${firstSiteLine + line} gave ${JSON.stringify(values)} in\n${text}`];
    });
  });

  expect(wrong.slice(0, 3).join("\n")).toBe("");
  expect(passed).toBeGreaterThan(programs.length / 2);
});
