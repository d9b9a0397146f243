// Refinements of real packages, as they are published: their types, what runs, and the declarations that come of them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PACKAGES } from "../support/packages.js";
import { ROOT } from "../support/project.js";
import { diagnosticsIn, markedLines, tsconfig, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";

/** `npm test` takes the quickest checker, and `npm run test:long` the others. */
const VERSIONS = import.meta.env.MODE === "long" ? ["5.9", "6.0", "7.0"] : ["7"];

const recipes = [...readFileSync(join(ROOT, "docs/recipes.md"), "utf8").matchAll(/^```ts\n([^]*?)^```/gm)]
  .map(([, code]) => code)
  .filter((code) => PACKAGES.some(([name]) => code.includes(`from "${name}"`)));

const HEAD = `import { PlainObject, refine, refinement } from "ts-refinements";
const sales = [{ shop: "b", sum: 2 }, { shop: "a", sum: 3 }, { shop: "b", sum: 4 }];`;
const kitOf = (name) => `${HEAD}
import * as all from "${name}";
const Kit = refinement(refine.functions(Array, all), refine.functions(PlainObject, all), refine.functions(String, all));
using Kit;`;

const PROGRAMS = {
  "es-toolkit": `${kitOf("es-toolkit")}
const sums: Record<string, number> = sales.groupBy((sale) => sale.shop).mapValues((list) => list.sumBy((sale) => sale.sum));
console.log(sums, "a b".camelCase(), [[1], [1]].flatten().uniq().flatMap((n) => [n, n])); // => { b: 6, a: 3 } aB [ 1, 1 ]
export const wrong = () => sales.sum(); // error
export const missing = (find: () => { tags?: string[] } | undefined) => find()?.tags.uniq(); // error`,
  lodash: `${kitOf("lodash-es")}
const indexes: number[] = sales.map((_sale, index) => index), values: number[] = { a: 1 }.map((n) => n + 1);
console.log(indexes, values, [null, 1].toString(), sales.valueOf() === sales); // => [ 0, 1, 2 ] [ 2 ] ,1 true
console.log({ a: { b: 1 } }.get("a.b").toFixed(), sales.keyBy("shop").values().sumBy("sum")); // => 1 7
export const wrong = (): string[] => [1, null].compact(); // error`,
  remeda: `${kitOf("remeda")}
const sum: number = sales.sortBy((sale) => sale.sum).uniqueBy((sale) => sale.shop).sumBy((sale) => sale.sum);
const first: 1 = ([1, 2] as const).first();
console.log(sum, first, sales.pipe(all.map((sale) => sale.shop), all.unique())); // => 5 1 [ 'b', 'a' ]
export const wrong = () => sales[0].pick(["price"]); // error`,
};

const MISTAKES = `import * as dates from "date-fns";
import { drop } from "lodash-es";
import { chunk } from "es-toolkit";
import { refine, refinement } from "ts-refinements";
const Kit = refinement(refine(Date, dates), refine(Array, { chunk, drop, and(other: unknown[]) { return [this, other]; } }));
using Kit;
new Date().addDays(3); // error
[1].chunk(2); // error
[1].drop(2); // error
[1].and(); // error`;

function projectOf(files, version) {
  const project = new TypeScriptProject(files, TYPESCRIPTS[version]);
  for (const [name, folder] of [...PACKAGES, ["@types/node", "node_modules/@types/node"]])
    project.link(name, join(ROOT, folder));
  return project;
}

test.each(Object.entries(PROGRAMS))("%s runs as methods", async (_name, code) => {
  const stdout = [...code.matchAll(/\/\/ => (.*)/g)].map(([, printed]) => `${printed}\n`).join("");
  expect(await projectOf({ "main.ts": code }, "7").cli(["run", "main.ts"])).toEqual({ status: 0, stdout, stderr: "" });
});

describe.each(VERSIONS)("on TypeScript %s", (version) => {
  test("the recipes and the programs have the marked errors alone, and the first mistake gets its hint", async () => {
    const sources = Object.entries({ ...recipes, ...PROGRAMS, mistakes: MISTAKES }).map(([name, code]) => [
      `src/${name}.ts`,
      code,
    ]);
    const project = projectOf(
      { "tsconfig.json": tsconfig({ types: ["node"] }), ...Object.fromEntries(sources) },
      version,
    );
    const found = diagnosticsIn((await project.run("check")).stdout);

    expect(recipes).toHaveLength(5);
    const placeOf = ({ file, line }) => `${file.slice("src/".length)}:${line}`;
    expect([...new Set(found.map(placeOf))].sort(), JSON.stringify(found)).toEqual(
      markedLines({ folder: project.path("src") }).sort(),
    );
    const hinted = found.filter(({ message }) => message.includes("refine.functions("));
    expect(hinted.map(placeOf)).toEqual(["mistakes.ts:7", "mistakes.ts:8", "mistakes.ts:9"]);
  });

  test("declarations name the module, and type the users of a published package", async () => {
    const library = projectOf(
      {
        "package.json": { name: "kit", type: "module", exports: "./out/kit.js" },
        "tsconfig.json": tsconfig({ declaration: true }),
        "src/kit.ts": `import * as dates from "date-fns";
          import { chunk } from "es-toolkit";
          import { refine, refinement } from "ts-refinements";
          export const Kit = refinement(
            refine.functions(Date, dates),
            refine.functions(Array, { chunk }),
            refine.pair(Date, Date, { "-"(other) { return [this.getTime() - other.getTime()]; } }),
            refine(Date, { "+="(days: number) { this.setDate(this.getDate() + days); } }),
          );
          export const Spread = refine.functions(Date, { ...dates, setMonth: dates.setMonth });`,
      },
      version,
    );
    expect(await library.run("build")).toMatchObject({ status: 0, stdout: "" });
    const kit = library.read("out/kit.d.ts");
    expect(kit).toContain("typeof dates");
    expect(kit).not.toContain("addDays");

    const user = projectOf(
      {
        "src/main.ts": `import { Kit, Spread } from "kit";
          using Kit;
          const day = new Date(2024, 0, 1);
          day += 1;
          const gaps: number[][] = (day - day).chunk(1), stamp: number = day.setMonth(1);
          console.log(day.addDays(1).format("MM-dd"), gaps, typeof stamp);
          using Spread;
          console.log(day.setMonth(2).format("MM"), typeof day.setDate(1));
          export const wrong = () => day.addDays("1"); // error`,
        "tsconfig.json": tsconfig({ types: ["node"] }),
      },
      version,
    );
    user.link("kit", library.root);
    expect(diagnosticsIn((await user.run("check")).stdout)).toMatchObject([{ line: 9, code: 2345 }]);
    expect(await user.cli(["run", "src/main.ts"])).toMatchObject({
      stdout: "02-03 [ [ 0 ] ] number\n03 number\n",
      stderr: "",
    });
  });
});
