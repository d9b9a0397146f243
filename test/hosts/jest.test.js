import { spawn } from "node:child_process";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { afterWriting, EDITS, FILES, refinementWith, SEEN_AT_FIRST } from "../support/edits.js";
import { Project } from "../support/project.js";

const JEST = "node_modules/jest/bin/jest.js";
const TOOLS = ["jest", "@babel/preset-env", "@babel/preset-typescript"];
const PRESETS = [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"];
const REPORTER = `import { writeFileSync } from "node:fs";
  import { seen } from "./user.js";
  test("reports", () => writeFileSync("seen.txt", seen));`;

function create(files, jest = {}) {
  const config = {
    transform: { "\\.[jt]sx?$": "ts-refinements/jest" },
    cacheDirectory: "<rootDir>/node_modules/.cache",
    watchman: false,
    ...jest,
  };
  const manifest = { name: "project", jest: config };
  return new Project({ "package.json": manifest, "babel.config.json": { presets: PRESETS }, ...files }, TOOLS);
}

/** @returns a function that gives what Jest has reported so far */
function watch(project, option) {
  const watcher = spawn(process.execPath, [JEST, "--watchAll", option], {
    cwd: project.root,
    stdio: ["pipe", "ignore", "pipe"],
  });
  onTestFinished(() => void watcher.kill());
  let report = "";
  watcher.stderr.on("data", (text) => (report += text));
  return () => report;
}

describe("positions", () => {
  const sourceImporting = (specifier) =>
    [
      `import { Text } from "${specifier}";`,
      "using Text, Refinements.String;",
      "export function called(text: string) {",
      "  const refined: string = text.trim().up(); return JSON",
      "    .parse(refined);",
      "}",
      "export function idle(text: string) {",
      "  return text.trim();",
      "}",
    ].join("\n");
  const project = create(
    {
      // The plugin is in the project's configuration too, as it is where Babel also builds the project.
      "babel.config.json": { presets: PRESETS, plugins: ["ts-refinements/babel"] },
      "lib/text.js": refinementWith("trim"),
      "direct.ts": sourceImporting("./lib/text.js"),
      "mapped.ts": sourceImporting("~/text"),
      "both.test.js": 'test.each(["direct", "mapped"])("%s", (name) => require(`./${name}`).called("a"));',
      "broken.test.js": "using Missing;",
    },
    { moduleNameMapper: { "^~/(.*)$": ["<rootDir>/nowhere/$1", "<rootDir>/lib/$1"] }, coverageReporters: ["lcovonly"] },
  );
  let stderr;
  beforeAll(async () => ({ stderr } = await project.node([JEST, "--coverage", "--runInBand"])) && undefined);

  describe.each(["direct.ts", "mapped.ts"])("in %s", (file) => {
    test("a stack trace points at the source's line and column", () => {
      expect(stderr).toContain('"Trim" is not valid JSON');
      expect(stderr).toContain(`${file}:5:6`);
    });

    test("coverage counts the source's own lines and functions, and no others", () => {
      const record = project
        .read("coverage/lcov.info")
        .split("end_of_record")
        .find((each) => each.includes(file));
      expect(record.match(/^(?:DA|FNDA|BRDA):.*/gm)).toEqual(["FNDA:1,called", "FNDA:0,idle", "DA:4,1", "DA:8,0"]);
    });
  });

  test("a compile error is reported without the compiler's stack", () => {
    expect(stderr).toMatch(/broken\.test\.js:1:7 unresolved-refinement: [^]*hint: /);
    expect(stderr.match(/hint: /g)).toHaveLength(1);
    expect(stderr).not.toContain("dist/transformer");
  });
});

test("a warm cache holds nothing stale", async () => {
  const project = create({ ...FILES, "seen.test.js": REPORTER });
  for (const { what, files, seen } of [{ files: {}, seen: SEEN_AT_FIRST }, EDITS[0], EDITS.at(-1)]) {
    project.write(files);
    expect(await project.node([JEST]), what).toMatchObject({ status: 0 });
    expect(project.read("seen.txt"), what).toBe(seen);
  }
});

test("in watch mode the user follows its refinement", async () => {
  const project = create({ ...FILES, "seen.test.js": REPORTER }, { watchPathIgnorePatterns: ["seen.txt"] });
  watch(project, "--maxWorkers=1");
  const shows = (seen) => () => expect(project.read("seen.txt")).toBe(seen);

  await afterWriting(project, {}, shows(SEEN_AT_FIRST));
  await afterWriting(project, EDITS[0].files, shows(EDITS[0].seen));
});

test("in watch mode in one process, where Jest asks no transformer again, a stale user throws", async () => {
  const project = create({ ...FILES, "seen.test.js": REPORTER }, { watchPathIgnorePatterns: ["seen.txt"] });
  const report = watch(project, "--runInBand");
  await afterWriting(project, {}, () => expect(report()).toContain("1 passed"));
  await afterWriting(project, EDITS[0].files, () => expect(report()).toContain("user.js is stale"));
});

test("ES modules run as such", async () => {
  const project = create({ ...FILES, "seen.test.js": REPORTER });
  project.write({ "package.json": { ...JSON.parse(project.read("package.json")), type: "module" } });
  expect(await project.node(["--experimental-vm-modules", JEST])).toMatchObject({ status: 0 });
  expect(project.read("seen.txt")).toBe(SEEN_AT_FIRST);
});

test("an operand is the module that Jest loads, by its conditions, its folders and its resolver", async () => {
  const text = (name) =>
    `import { refine } from "ts-refinements";\nexport const Text = refine(String, { ${name}() { return "${name}"; } });`;
  const project = create(
    {
      "own/package.json": { imports: { "#text": { development: "./dev.js", default: "./prod.js" } } },
      "own/dev.js": text("dev"),
      "own/prod.js": text("prod"),
      "lib/shared.js": text("shared"),
      "lib/aliased.js": text("aliased"),
      "resolver.cjs": 'module.exports = (name, options) => options.defaultResolver(name.replace(/^~/, ""), options);',
      "own/text.test.js": `import { Text as A } from "#text"; import { Text as B } from "shared"; import { Text as C } from "~aliased";
        using A, B, C;
        test("calls", () => expect(["".dev(), "".shared(), "".aliased()].join()).toBe("dev,shared,aliased"));`,
    },
    {
      modulePaths: ["<rootDir>/lib"],
      resolver: "<rootDir>/resolver.cjs",
      testEnvironmentOptions: { customExportConditions: ["development"] },
    },
  );
  const { status, stderr } = await project.node([JEST]);
  expect(status, stderr).toBe(0);
});

test("automock leaves the runtime and the library alone", async () => {
  const project = create(
    {
      "text.js": `import { refine } from "ts-refinements";
        export const Text = refine(String, { shout() { return this + "!"; } });
        export const load = () => "real";`,
      "text.test.js": `import { load, Text } from "./text.js";
        using Text, Refinements.String;
        test("mocked", () => expect([load(), " a ".squish().shout()]).toEqual([undefined, "a!"]));`,
    },
    { automock: true },
  );
  const { status, stderr } = await project.node([JEST]);
  expect([status, stderr]).toEqual([0, expect.stringContaining("1 passed")]);
});
