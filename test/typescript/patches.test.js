// Each test runs a real tool from which one thing has been taken that the tool does not promise.
import { chmodSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { Project, ROOT } from "../support/project.js";
import { Server } from "../support/tsserver.js";
import { tsconfig, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";

const FILES = {
  "tsconfig.json": tsconfig({ incremental: true, declaration: true, lib: ["es2020"] }),
  "src/text.ts":
    'import { refine } from "ts-refinements";\nexport const Text = refine(String, { size() { return 1; } });\n',
  "src/main.ts": 'import { Text } from "./text.js";\nusing Text;\nexport const size = "".size();\n',
};

/** A project with its own copy of a TypeScript, in which `change` has rewritten one file. */
function projectWith(version, file, change) {
  const project = new TypeScriptProject(FILES, TYPESCRIPTS[version]);
  project.remove("node_modules/typescript");
  project.copy(join(ROOT, TYPESCRIPTS[version]), "node_modules/typescript");
  project.link("@typescript", join(ROOT, "node_modules/@typescript"));
  const name = `node_modules/typescript/${file}`;
  const [before, after] = [project.read(name), change(project.read(name), project)];
  expect(after === before, "the tool has changed").toBe(false);
  project.write({ [name]: after });
  return project;
}

const stopsAt = (name, expected) =>
  expect.stringMatching(RegExp(`ts-refinements cannot work with this version of ${name}\\. .*${expected}.*\\nhint: `));
const renaming = (name) => (text) => text.replaceAll(RegExp(`\\b${name}\\b`, "g"), `${name}2`);

test.each([
  ["forEachResolvedModule", "check", renaming("forEachResolvedModule")],
  ["getBindAndCheckDiagnostics", "check", renaming("getBindAndCheckDiagnostics")],
  ["scriptKind", "check", renaming("scriptKind")],
  ["`id`", "check", (text) => text.replace(/(?<=\w|\))\.id\b/g, ".id2")],
  ["fourth argument", "build", (text) => text.replace("|| emitOnly === 0 /* Js */", "")],
  ["emitBuildInfo", "tsc", renaming("emitBuildInfo")],
  ["semanticDiagnosticsPerFile", "tsc", renaming("semanticDiagnosticsPerFile")],
])("TypeScript 6 without %s stops `%s`", async (expected, command, change) => {
  const project = projectWith("6.0", command === "tsc" ? "lib/_tsc.js" : "lib/typescript.js", change);
  expect(await project.run(command)).toMatchObject({ status: 1, stderr: stopsAt("typescript", expected) });
});

test("a tsserver whose types do not name their checker refuses a refactoring", async () => {
  const project = projectWith("6.0", "lib/typescript.js", (text) => text.replace(/\bthis\.checker\b/g, "this.owner"));
  const server = new Server(project);
  onTestFinished(() => server.close());
  const file = project.path("src/main.ts");
  void server.request("open", { file });
  const selection = { file, startLine: 3, startOffset: 21, endLine: 3, endOffset: 30 };
  await expect(server.request("getApplicableRefactors", selection)).rejects.toThrow(
    /a `checker` on each type.*\nhint: /,
  );
});

/** Puts a script in front of the native compiler, which changes how it lists the files that it writes. */
function withOtherListing(text, project) {
  const script = project.path("filtered-tsc");
  project.write({
    "node_modules/typescript/lib/real.js": text,
    "filtered-tsc": `#!/bin/sh\ncase "$*" in *--listEmittedFiles*) "$REAL" "$@" | sed s/TSFILE/WROTE/;; *) exec "$REAL" "$@";; esac\n`,
  });
  chmodSync(script, 0o755);
  return `import real from "./real.js";\nexport default () => ((process.env.REAL = real()), ${JSON.stringify(script)});`;
}

test.for([
  ["getExePath", "7", "lib/getExePath.js", () => "export {};"],
  ["client.channel.child", "7.0", "dist/api/syncChannel.js", renaming("child")],
  ["TSFILE", "7.0", "lib/getExePath.js", withOtherListing],
])("without %s, TypeScript %s stops `build`", async ([expected, ...change], { skip }) => {
  skip(expected === "TSFILE" && process.platform === "win32");
  expect(await projectWith(...change).run("build")).toMatchObject({
    status: 1,
    stderr: stopsAt("typescript", expected),
  });
});

test("a get-tsconfig with other cache keys stops `run`", async () => {
  const project = new Project({ "tsconfig.json": {}, "main.ts": "let a: 1;" });
  project.remove("node_modules/ts-refinements");
  project.copy(inject("installed"), "node_modules/ts-refinements");
  for (const name of readdirSync(join(inject("installed"), "..")).filter((each) => each !== "ts-refinements")) {
    project.link(name, join(inject("installed"), "..", name));
  }
  const own = "node_modules/ts-refinements/node_modules";
  for (const name of ["get-tsconfig", "resolve-pkg-maps"])
    project.copy(join(ROOT, "node_modules", name), `${own}/${name}`);
  const bundle = `${own}/get-tsconfig/dist/index.cjs`;
  project.write({ [bundle]: project.read(bundle).replace('.join(":")', '.join("|")') });

  expect(await project.cli(["run", "main.ts"])).toMatchObject({ status: 1, stderr: stopsAt("get-tsconfig", "cache") });
});
