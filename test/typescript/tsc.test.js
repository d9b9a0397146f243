// `ts-refinements tsc` on a project with refinements, against the real tsc on a twin whose methods are global.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseCommandLine } from "../../dist/transformer/typescript/native/command-line.js";
import { requireTypeScript } from "../../dist/transformer/typescript/installation.js";
import { loadNative } from "../../dist/transformer/typescript/native/session.js";
import { ROOT } from "../support/project.js";
import { diagnosticsIn, tsconfig, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";
import { forThisRun } from "../support/versions.js";

const SHOUT = "shout(times: number): string";
const REFINED = {
  text: `import { refine } from "ts-refinements";\nexport const Text = refine(String, { ${SHOUT} { return this + "!".repeat(times); } });\n`,
  head: (from) => `import { Text } from "${from}text.js";\nusing Text;\n`,
};
const PLAIN = {
  text: `import "ts-refinements";\ndeclare global { interface String { ${SHOUT} } }\n`,
  head: (from) => `import "${from}text.js";\n\n`,
};

const config = (options, rest) => tsconfig({ plugins: undefined, lib: ["es2020"], ...options }, rest);
const GOOD = 'export const loud = "é😀".shout(1);\n';
const BAD = `${GOOD}export const count: number =\tloud.shout("2");\nconst point: { x: number } = {\n  x: loud.shout(1),\n};\n`;

const single = (body, options) => (twin) => ({
  "tsconfig.json": config(options),
  "src/text.ts": twin.text,
  "src/main.ts": twin.head("./") + body,
});
const solution = (body) => (twin) => ({
  "tsconfig.json": { files: [], references: [{ path: "app" }] },
  "lib/tsconfig.json": config({ composite: true }),
  "lib/src/text.ts": twin.text,
  "app/tsconfig.json": config({}, { references: [{ path: "../lib" }] }),
  "app/src/main.ts": twin.head("../../lib/src/") + body,
});
const withFiles = (make, files) => (twin) => ({ ...make(twin), ...files });
const FILE_LIST = "--module nodenext --lib es2020 --skipLibCheck";

/** Each has a project, and command lines to run in it in turn. The slower compilers run only those marked `all`. */
const CASES = {
  "a clean project": [single(GOOD, { declaration: true, sourceMap: true }), ["--listEmittedFiles"], "all"],
  "type errors": [withFiles(single(BAD), { "src/other.ts": "export const n: string = 1;\n" }), ["--pretty"], "all"],
  "what errors keep from being written": [
    single(BAD),
    ["--noemit", "--noEmitOnError", "-p . --outDir other", "--noCheck"],
  ],
  "options that flags switch off": [
    single(GOOD, { declaration: true, noEmit: true }),
    ["--noEmit false --declaration false --outDir null", "--noEmit false --emitDeclarationOnly --declarationDir types"],
  ],
  "options that only a configuration can switch on": [
    single(GOOD, { composite: true, paths: { absent: ["./absent.ts"] }, rootDirs: ["src"] }),
    ["--noEmit --composite false", "--composite null --paths null --rootDirs null --plugins null", "--composite"],
  ],
  "lists that are empty": [single(BAD), ["--types --noEmit --help false", "--noEmit --types"]],
  "watch options without --watch": [
    single(BAD),
    ["--watchFile fixedPollingInterval --excludeDirectories a,b --excludeFiles --watchInterval 5 --noEmit"],
  ],
  "files that get no output of their own": [
    withFiles(
      single(`${GOOD}export { default } from "./data.json" with { type: "json" };\nexport * from "raw";\n`, {
        declaration: true,
        declarationMap: true,
        sourceMap: true,
        allowJs: true,
      }),
      {
        "src/data.json": { size: 1 },
        "src/script.js": "export const one = 1;\n",
        "node_modules/raw/package.json": { type: "module", exports: "./index.ts" },
        "node_modules/raw/index.ts": "export const raw = 1;\n",
      },
    ),
    ["--emitDeclarationOnly", "", "--outDir null --declarationDir types --allowJs false"],
  ],
  "a response file": [
    withFiles(single(BAD), { "flags.txt": '--outDir\n"two words"', "cut.txt": "--outDir\n" }),
    ["@flags.txt", "--outDir @flags.txt", "@cut.txt other", "-b @absent.txt"],
  ],
  "incremental builds": [single(BAD, { tsBuildInfoFile: "cache/info" }), ["--incremental", "-i"], "all"],
  "a list of files": [
    withFiles(single(BAD), { "tsconfig.json": undefined }),
    [`${FILE_LIST} src/main.ts --outDir out`],
    "all",
  ],
  "a solution": [solution(GOOD), ["-b -v", "-b -v", "-b --dry", "-b --clean", "-b app --force -v"], "all"],
  "a solution with errors": [solution(BAD), ["-b", "--build -v", "-b --pretty", "-b --noEmit"]],
  "a reference that is not built": [solution(""), ["-p lib --noEmit", "-b lib", "-p app"]],
  "a cycle of references": [
    withFiles(solution(GOOD), {
      "lib/tsconfig.json": config({ composite: true }, { references: [{ path: "../app" }] }),
    }),
    ["-b"],
  ],
  "a faulty tsconfig.json": [single(GOOD, { strcit: true, inlineSourceMap: true, sourceMap: true }), ["", "--pretty"]],
  "a declaration that cannot be written": [
    single(`${GOOD}export const Odd = class { private secret = 1; };\n`, { declaration: true }),
    [""],
  ],
  "a syntax error in another file": [withFiles(single(BAD), { "src/other.ts": "let = = 1;\n" }), ["--noEmit"]],
  "reports on files": [single(GOOD), ["--listFilesOnly", "--listFiles --noEmit"]],
  "wrong arguments": [
    single(GOOD),
    [
      "--wacth",
      "--target es1",
      "-p absent",
      "-p . src/main.ts",
      "src/main.ts",
      "-b absent",
      "-b --outDir x",
      "--verbose",
      "--outDir",
    ],
  ],
  "questions that compile nothing": [single(GOOD), ["--version", "--showConfig --strict false", "-h"], "all"],
};

function create(files, version) {
  const project = new TypeScriptProject({}, TYPESCRIPTS[version]);
  project.remove("tsconfig.json");
  project.write(Object.fromEntries(Object.entries(files).filter(([, content]) => content !== undefined)));
  return project;
}

/** All that a user can see of a run, but for the time, the project's folder and the text of the files. */
async function observe(project, command) {
  const { status, stdout, stderr } = await project.node(command);
  const files = readdirSync(project.root, { withFileTypes: true })
    .filter(({ name }) => name !== "node_modules")
    .flatMap((entry) =>
      entry.isDirectory()
        ? readdirSync(project.path(entry.name), { recursive: true }).map((name) => `${entry.name}/${name}`)
        : entry.name,
    )
    .concat(existsSync(project.path("node_modules/raw")) ? readdirSync(project.path("node_modules/raw")) : []);
  const printed = stdout
    .replaceAll(project.root, "")
    .replace(/\d+:\d\d:\d\d\s[AP]M/g, "TIME")
    // TypeScript 7 writes files in no fixed order, and any of them may be the oldest.
    .replace(/(?<=older than output )'.*'/g, "OUTPUT")
    .replace(/(?:^TSFILE: .*\n)+/gm, (lines) => lines.split("\n").sort().join("\n"))
    // A check view may import more of this package's declarations than the twin does.
    .replace(/^.*\/node_modules\/ts-refinements\/.*\n/gm, "");
  return { status, printed, stderr, files: files.sort() };
}

describe.each(forThisRun(Object.keys(TYPESCRIPTS)))("TypeScript %s", (version) => {
  const cases = Object.entries(CASES).filter(([, [, , where]]) => where === "all" || version.startsWith("7"));

  test.each(cases)("%s", async (_name, [make, commandLines]) => {
    const [project, twin] = [create(make(REFINED), version), create(make(PLAIN), version)];
    for (const commandLine of commandLines) {
      const args = commandLine.split(" ").filter(Boolean);
      const [ours, real] = await Promise.all([
        observe(project, project.command("tsc", args)),
        observe(twin, ["node_modules/typescript/bin/tsc", ...args]),
      ]);
      expect(ours, `tsc ${commandLine}`).toEqual(real);
    }
  });

  if (version.startsWith("7")) {
    test("each flag that tsc lists takes a value if it does there", async () => {
      const { executable } = await loadNative(requireTypeScript(create({}, version).root));
      const flags = execFileSync(executable, ["--all"], { encoding: "utf8" }).match(/(?<=^--)\w+/gm);
      const complaintsAbout = (flag) =>
        [["--version"], ["-b", "--help"]].map((first) => spawnSync(executable, [...first, `--${flag}`]).stdout).join();
      const real = flags.filter((flag) => flag !== "init" && /error TS(?:6044|5073|5080)/.test(complaintsAbout(flag)));
      expect(real).toContain("outDir");
      expect(flags.filter((flag) => parseCommandLine([`--${flag}`, "word"]).paths.length === 0)).toEqual(real);
    });
  }

  test("--build gives a program that runs, and follows a change to a referenced refinement", async () => {
    const body = 'declare const console: { log(text: string): void };\nconsole.log(" a".shout(1).trim());\n';
    const project = create(solution(body)(REFINED), version);
    project.write({
      "lib/package.json": { name: "lib", type: "module", exports: "./out/text.js" },
      "app/src/main.ts": project.read("app/src/main.ts").replace("../../lib/src/text.js", "lib"),
    });
    project.link("lib", project.path("lib"));
    const built = async () => {
      expect(await project.run("tsc", "-b")).toEqual({ status: 0, stdout: "", stderr: "" });
      return (await project.node(["app/out/main.js"])).stdout;
    };
    expect(await built()).toBe("a!\n");
    project.write({ "lib/src/text.ts": REFINED.text.replace("{ shout", '{ trim() { return "refined"; }, shout') });
    expect(await built()).toBe("refined\n");
  });

  test("--watch reports errors as they come and go", async () => {
    const project = create(single(GOOD)(REFINED), version);
    const next = project.watch("tsc");
    expect(await next()).toMatch(/Starting compilation in watch mode[^]*Found 0 errors/);
    project.write({ "src/text.ts": REFINED.text.replace("times: number", "times: 2") });
    const round = (await next()).replaceAll("\x1b", "\n");
    expect(round).toMatch(/File change detected[^]*Found 1 error/);
    expect(diagnosticsIn(round)).toMatchObject([{ file: "src/main.ts", line: 3, column: 33, code: 2345 }]);
    project.write({ "src/text.ts": REFINED.text });
    expect(await next()).toContain("Found 0 errors");
  });

  test("a compile error fails every run, and nothing is written for it", async () => {
    const project = create(single("using Missing;\n", { incremental: true })(REFINED), version);
    for (let run = 0; run < 2; run++) {
      const { status, stdout } = await project.run("tsc");
      expect([status, diagnosticsIn(stdout)]).toMatchObject([1, [{ file: "src/main.ts", line: 3, code: 990001 }]]);
    }
    expect(() => project.read("out/main.js")).toThrow("ENOENT");
  });
});

test.each(["a link", "a shell script"])("the compiler is the one behind the command tsc, which is %s", async (kind) => {
  const project = create(single(BAD)(REFINED), "6.0");
  project.link("native", join(ROOT, TYPESCRIPTS[7]));
  if (kind === "a link") project.link(".bin/tsc", "../native/bin/tsc");
  else project.write({ "node_modules/.bin/tsc": '#!/bin/sh\nexec node  "$basedir/../native/bin/tsc" "$@"\n' });
  expect((await project.run("tsc", "--version")).stdout).toMatch(/^Version 7/);
  if (kind === "a link") expect(diagnosticsIn((await project.run("tsc", "--checkers", "2")).stdout)).toHaveLength(3);
});
