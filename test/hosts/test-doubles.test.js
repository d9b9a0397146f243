// What Jest and Vitest do to a file after it is compiled: hoisting, mocking, faking the clock and counting branches.
import { beforeAll, describe, expect, test } from "vitest";
import { Project } from "../support/project.js";

const SOURCES = {
  "units.js": `import { refine } from "ts-refinements";
    export class Metres { constructor(count) { this.count = count; } }
    export const Lengths = refine(Metres, { "+"(other) { return new Metres(this.count + other.count); } });
    export const Calendar = refine(Date, { century() { return Math.floor(this.getUTCFullYear() / 100); } });`,
  "store.js": `import { refine } from "ts-refinements";
    export const Tags = refine(String, { tagged() { return "#" + this; } });
    export const load = () => "stored";`,
  "paths.js": 'export const pathOf = () => "real";',
  "sizes.js": "export const size = 0;",
  "card.js": `import { load, Tags } from "./store.js";
    using Tags;
    export const tag = () => load().tagged();
    export const tagOf = (card) => card?.topic?.name.tagged();
    export function strictTagOf(card) {
      return card.topic.tagged();
    }
    export function tagIf(isOn, text) {
      using isOn && Refinements.String;
      return text.trim?.().up?.();
    }
    export const last = 1;`,
};

/** @param runner the name of the runner's object */
const testsFor = (runner) => ({
  "automock.test.js": `import { tag } from "./card.js"; import { load } from "./store.js";
    ${runner}.mock("./store.js");
    test("automock", () => { load.mockReturnValue("fake"); expect(tag()).toBe("#fake"); });`,
  "factory.test.js": `import { pathOf } from "./paths.js"; import { size } from "./sizes.js"; import { Lengths, Metres } from "./units.js";
    using Lengths;
    ${runner}.mock("./paths.js", () => ({ pathOf: (name) => name + "/" }));
    ${runner}.mock("./sizes.js", () => { const base = 40; return { size: base + 2 }; });
    test("factory", () => expect([pathOf("a"), size, (new Metres(1) + new Metres(2)).count]).toEqual(["a/", 42, 3]));`,
  "clock.test.js": `test("clock", async () => {
      const real = new Date(0);
      ${runner}.useFakeTimers({ now: Date.UTC(2101, 0) });
      const { Calendar } = await import("./units.js");
      using Calendar;
      const fake = new Date();
      ${runner}.useRealTimers();
      expect([real.century(), fake.century(), new Date(0).century()]).toEqual([19, 21, 19]);
    });`,
  "frame.test.js": `import { strictTagOf, tagOf } from "./card.js";
    test("frame", () => {
      expect(tagOf({ topic: { name: "a" } })).toBe("#a");
      try { strictTagOf({}); } catch (error) { expect(/\\b(card|store)\\.js:\\d+/.exec(error.stack)[0]).toBe("card.js:6"); }
      expect.assertions(2);
    });`,
});

const outcomesIn = (report) =>
  Object.fromEntries(
    JSON.parse(report).testResults.flatMap(({ name, assertionResults: results, message }) =>
      results.length > 0
        ? results.map((each) => [each.title, each.failureMessages[0] ?? each.status])
        : [[name, message]],
    ),
  );
const PASSED = { automock: "passed", factory: "passed", clock: "passed", frame: "passed" };

describe("Jest", () => {
  const presets = [["@babel/preset-env", { targets: { node: "current" } }]];
  const jest = { transform: { "\\.js$": ["ts-refinements/jest", { presets }] }, cacheDirectory: "<rootDir>/.cache" };
  const project = new Project({ "package.json": { name: "project", jest }, ...SOURCES, ...testsFor("jest") }, [
    "jest",
    "@babel/preset-env",
  ]);
  let report;
  beforeAll(async () => {
    const flags = ["--json", "--runInBand", "--no-watchman", "--coverage", "--coverageReporters=json"];
    report = (await project.node(["node_modules/jest/bin/jest.js", ...flags])).stdout;
  });

  test("mocks, fake timers and stack traces work as they do without `using`", () => {
    expect(outcomesIn(report)).toEqual(PASSED);
  });

  test("coverage counts only the branch that the source has", () => {
    const { branchMap } = JSON.parse(report).coverageMap[project.path("card.js")];
    expect(Object.values(branchMap).map(({ type, loc }) => [type, loc.start.line])).toEqual([["binary-expr", 9]]);
  });
});

test("under Vitest, mocks, hoisted code, fake timers and stack traces work as they do without `using`", async () => {
  const project = new Project(
    {
      ...SOURCES,
      ...testsFor("vi"),
      "hoisted.test.js": `import { Lengths } from "./units.js";
        using Lengths;
        const total = vi.hoisted(() => { const one = 1; return one + 2; });
        test("hoisted", () => expect(total).toBe(3));`,
      "vitest.config.js": `import refinements from "ts-refinements/vite";
        export default { plugins: [refinements()], test: { globals: true, pool: "threads", maxWorkers: 1 } };`,
    },
    ["vitest"],
  );
  const env = Object.fromEntries(Object.keys(process.env).flatMap((name) => (/^VITEST/.test(name) ? [[name]] : [])));
  await project.node(["node_modules/vitest/vitest.mjs", "run", "--reporter=json", "--outputFile=report.json"], { env });
  expect(outcomesIn(project.read("report.json"))).toEqual({ ...PASSED, hoisted: "passed" });
});
