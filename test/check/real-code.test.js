import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/project.js";
import { diagnosticsIn, tsconfig, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";

test("`using Refinements.RubyArray` in every file adds no error to rxjs, zod and immer", async () => {
  const [plain, refined] = await Promise.all(
    ["", "using Refinements.RubyArray;"].map(async (header) => {
      const options = { lib: ["esnext", "dom"], module: "preserve", noEmit: true };
      const config = tsconfig(options, { exclude: ["**/tests", "**/benchmarks"] });
      const project = new TypeScriptProject({ "tsconfig.json": config }, TYPESCRIPTS[7]);
      for (const name of ["rxjs", "zod", "immer"]) project.copy(join(ROOT, "node_modules", name, "src"), `src/${name}`);
      project.write({ "src/canary.ts": "export const size: string = [1][{ from: 0, to: 1 }];" });
      for (const name of readdirSync(project.path("src"), { recursive: true })) {
        if (/(?<!\.d)\.ts$/.test(name)) project.write({ [`src/${name}`]: `${header}\n${project.read(`src/${name}`)}` });
      }
      const { stdout } = await project.run("check");
      return diagnosticsIn(stdout).map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`);
    }),
  );

  const isCanary = (place) => place.startsWith("src/canary.ts");
  expect(refined.filter(isCanary)).toEqual(["src/canary.ts:2:14 2322"]);
  expect(refined.filter((each) => !isCanary(each))).toEqual(plain.filter((each) => !isCanary(each)));
});

test("an error about a refined index begins where its expression does", async () => {
  const text = `import { refine } from "ts-refinements";
const Brackets = refine(Map, { "[]"(key: string) { return key; } });
using Brackets;
Math.abs(
  new Map()
    .set(1, 2)["a"],
);
declare const maybe: Map<number, number> | undefined;
Math.abs(maybe?.["a"]);`;
  const { stdout } = await new TypeScriptProject({ "src/main.ts": text }, TYPESCRIPTS[7]).run("check");
  expect(diagnosticsIn(stdout).map(({ line, column }) => `${line}:${column}`)).toEqual(["5:3", "9:10"]);
});
