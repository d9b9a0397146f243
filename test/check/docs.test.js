import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/project.js";
import { diagnosticsIn, markedLines, PLUGIN, tsconfig, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";

const page = ["types", "guarantees"].map((name) => readFileSync(join(ROOT, `docs/${name}.md`), "utf8")).join("");
const blocks = (language) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map((match) => match[1]);

test("the examples about types have the errors that they show", async () => {
  const examples = Object.fromEntries(blocks("ts").map((text, index) => [`src/example${index}.ts`, text]));
  const project = new TypeScriptProject({ ...examples, "src/main.ts": '" a ".squish(); // error\n' }, TYPESCRIPTS[7]);
  const { stdout } = await project.run("check");

  const found = diagnosticsIn(stdout).map(({ file, line }) => `${file.slice("src/".length)}:${line}`);
  expect(Object.keys(examples)).toHaveLength(7);
  expect([...new Set(found)].sort()).toEqual(markedLines({ folder: project.path("src") }).sort());
  expect(stdout).toContain(blocks("text").at(-1));
});

test.each(["6.0", "7"])(
  "its annotations satisfy isolatedDeclarations on TypeScript %s, and type a user",
  async (version) => {
    const options = { declaration: true, isolatedDeclarations: true };
    const kit = blocks("ts").find((text) => text.includes("GroupOf"));
    const project = new TypeScriptProject(
      { "tsconfig.json": tsconfig(options), "src/kit.ts": kit },
      TYPESCRIPTS[version],
    );
    expect(await project.run("build")).toMatchObject({ status: 0, stdout: "" });

    project.write({
      "user.json": tsconfig({ rootDir: "." }, { include: ["user.ts"] }),
      "user.ts": 'import { Kit } from "./out/kit.js";\nusing Kit;\nexport const n: number = ["a"].head.shout();',
    });
    const { stdout } = await project.run("check", "-p", "user.json");
    expect(stdout).toBe("user.ts(3,14): error TS2322: Type 'string' is not assignable to type 'number'.\n");
  },
);

test("its tsconfig.json entry is the one that the other tests use", () => {
  expect(JSON.parse(blocks("json")[0]).compilerOptions.plugins).toEqual([PLUGIN]);
});
