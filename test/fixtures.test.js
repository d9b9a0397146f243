// Runs every fixture case in this process, and compares its compiled output and its check view with the files beside it.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import ts from "typescript";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { EMIT_GUARD } from "../transformer/check/emit-guard.ts";
import { addCases, errorCases, isGenerated, outputOf, runCases, typeCases } from "./support/conformance.js";
import { requireFromProject, transform } from "./support/evaluate.js";
import { Project, ROOT } from "./support/project.js";
import { markedLines, tsconfig } from "./support/typescript.js";

const project = new Project();
addCases(project, [...runCases, ...errorCases, ...typeCases]);

const pathOf = ({ name }, file) => project.path(`src/${name}/${file}`);
const sourcesOf = ({ folder }) =>
  readdirSync(folder, { recursive: true }).filter(
    (file) => /\.[cm]?[jt]sx?$/.test(file) && !isGenerated(file) && !file.includes("node_modules"),
  );
const compiled = (example, file) =>
  transform(readFileSync(pathOf(example, file), "utf8"), { filename: pathOf(example, file) })?.code;

/**
 * Compares the text for `main.ts` with `<kind>.ts`, and that for any other `name.ts` with `name.<kind>.ts`.
 *
 * @param textOf gives `undefined` for a source that stays as it is
 */
async function expectBeside(example, kind, textOf) {
  const nameOf = (file) => file.replace(/\.\w+$/, `.${kind}$&`).replace(/^main\./, "");
  const texts = new Map(sourcesOf(example).map((file) => [nameOf(file), textOf(file)]));
  for (const [name, text] of texts) {
    if (text !== undefined) await expect(text).toMatchFileSnapshot(join(example.folder, name));
  }

  const leftOver = readdirSync(example.folder, { recursive: true }).filter(
    (file) => isGenerated(file) && basename(file).split(".").includes(kind) && texts.get(file) === undefined,
  );
  if (!inject("updatesFixtures")) expect(leftOver).toEqual([]);
  else for (const file of leftOver) rmSync(join(example.folder, file));
}

describe("a case that runs", () => {
  beforeAll(async () => {
    const isCommonJs = ({ entry }) => /\.c[jt]s$/.test(entry);
    for (const format of ["esm", "cjs"]) {
      const cases = runCases.filter((example) => isCommonJs(example) === (format === "cjs"));
      await build({
        entryPoints: cases.map((example) => ({ in: pathOf(example, example.entry), out: example.name })),
        outdir: project.path("out"),
        outExtension: { ".js": format === "cjs" ? ".cjs" : ".mjs" },
        absWorkingDir: project.root,
        plugins: [requireFromProject("ts-refinements/esbuild")()],
        ...{ bundle: true, format, platform: "node", target: "node20", logLevel: "error" },
      });
      for (const example of cases) bundles.set(example, `out/${example.name}.${format === "cjs" ? "cjs" : "mjs"}`);
    }
  });
  const bundles = new Map();

  test.each(runCases)("$name", async (example) => {
    expect(await outputOf(project.path(bundles.get(example)))).toBe(example.expected);
    await expectBeside(example, "output", (file) => compiled(example, file));
  });
});

test.each(errorCases)("a case that does not compile: $name", (example) => {
  const { code, place } = example.error;
  const compileAll = () => sourcesOf(example).forEach((file) => compiled(example, file));
  expect(compileAll).toThrow(new RegExp(`${place}:\\d+ ${code}: `));
});

describe("a typed case", () => {
  let refined;
  beforeAll(() => {
    const { refineProgram } = requireFromProject(
      join(inject("installed"), "dist/transformer/typescript/program/program.js"),
    );
    // There are no declarations without a build, so the package's types are read from its source.
    const paths = Object.fromEntries(
      Object.entries(requireFromProject("ts-refinements/package.json").exports)
        .filter(([, entry]) => entry?.import?.startsWith("./dist/runtime/"))
        .map(([name, entry]) => [`ts-refinements${name.slice(1)}`, [join(ROOT, entry.import.replace("dist/", ""))]]),
    );
    const { compilerOptions } = tsconfig({ allowJs: true, jsx: "preserve", noEmit: true, rootDir: undefined, paths });
    const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, project.root);
    const host = ts.createCompilerHost(options);
    const roots = typeCases.flatMap((example) => sourcesOf(example).map((file) => pathOf(example, file)));
    refined = refineProgram(ts, ts.createProgram(roots, options, host), host);
  });

  test("is answered for good, and would not change in one more pass", () => {
    const from = (file) => requireFromProject(join(inject("installed"), "dist/transformer", file));
    const types = from("typescript/program/api.js").typesOf(ts, refined.program);
    const lookup = new (from("check/lookup.js").Lookup)(types);
    expect([...refined.files].filter(([, file]) => file.opened.revise(types, lookup)).map(([name]) => name)).toEqual(
      [],
    );
  });

  test.each(typeCases)("$name", async (example) => {
    const { program, files } = refined;
    const treeOf = (file) => program.getSourceFile(pathOf(example, file));
    const faults = sourcesOf(example)
      .flatMap((file) => [
        ...program.getSyntacticDiagnostics(treeOf(file)),
        ...program.getSemanticDiagnostics(treeOf(file)),
      ])
      .map(({ file, start }) => `${basename(file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`);
    expect([...new Set(faults)].sort()).toEqual(markedLines(example).sort());

    const refinedFile = (file) => files.get(treeOf(file).fileName);
    // The guard is the same in every view, and would only make each harder to read.
    const guard = ` ${EMIT_GUARD}`;
    await expectBeside(example, "check-view", (file) => refinedFile(file)?.views.check.replaceAll(guard, ""));
    await expectBeside(example, "output", (file) => refinedFile(file)?.opened.output?.code);
  });
});
