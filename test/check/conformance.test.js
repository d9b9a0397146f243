import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import { addCases, typeCases } from "../support/conformance.js";
import {
  diagnosticsIn,
  markedLines,
  PATCHED,
  tsconfig,
  TypeScriptProject,
  TYPESCRIPTS,
} from "../support/typescript.js";
import { forThisRun } from "../support/versions.js";

const hosts = [
  ...Object.entries(PATCHED).map(([title, setup]) => [`tspc: ${title}`, "tspc", setup]),
  ...Object.entries(TYPESCRIPTS).map(([version, setup]) => [`check: TypeScript ${version}`, "check", setup]),
  // `check` loads TypeScript's whole library, and `tsc` a smaller bundle whose objects have fewer methods.
  ...["5.9", "6.0"].map((version) => [`tsc: TypeScript ${version}`, "tsc", TYPESCRIPTS[version]]),
];

const STRICTEST = {
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  isolatedModules: true,
  allowUnreachableCode: false,
  skipLibCheck: false,
};

describe.each(forThisRun(hosts))("%s", (_title, command, setup) => {
  let output;
  beforeEach(({ skip }) => skip(setup.isSkipped === true));
  beforeAll(async () => {
    if (setup.isSkipped) return;
    const project = new TypeScriptProject(
      {
        "tsconfig.json": tsconfig({ allowJs: true, jsx: "preserve", noEmit: true }),
        "strictest.json": tsconfig({ allowJs: true, jsx: "preserve", noEmit: true, ...STRICTEST }),
      },
      setup,
    );
    addCases(project, typeCases);
    output = await project.run(command);
    output.strictest = () => project.run(command, "-p", "strictest.json");
  });

  const faultsOf = ({ name }, printed) => {
    const own = diagnosticsIn(printed).filter(({ file }) => file.startsWith(`src/${name}/`));
    return [...new Set(own.map(({ file, line }) => `${file.split("/").at(-1)}:${line}`))].sort();
  };

  test.each(typeCases)("$name", (example) => {
    expect(faultsOf(example, output.stdout)).toEqual(markedLines(example).sort());
  });

  test("fails, and shows none of the view's names", () => {
    expect(output.status).not.toBe(0);
    expect(output.stderr).toBe("");
    expect(output.stdout).not.toMatch(/__refined|valueOf|~types|~view|PartType/);
  });

  // The shared cases have unused variables of their own. Once for each API is enough.
  if (command !== "check" || setup === TYPESCRIPTS["5.9"]) return;
  test("the strictest options raise nothing more", async () => {
    const { stdout } = await output.strictest();
    expect(diagnosticsIn(stdout).filter(({ file }) => !file.startsWith("src/"))).toEqual([]);
    for (const example of typeCases.filter(({ folder }) => !folder.includes("conformance"))) {
      expect(faultsOf(example, stdout), example.name).toEqual(markedLines(example).sort());
    }
  });
});
