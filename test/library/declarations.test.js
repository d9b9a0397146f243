// A user's declaration files name the library's types, and that user's own consumers must be able to resolve them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Refinements } from "ts-refinements";
import ts from "typescript";
import { expect, test } from "vitest";
import { Project, ROOT } from "../support/project.js";

const released = Object.keys(JSON.parse(readFileSync(join(ROOT, "fixtures/library/entries.json"), "utf8")));

test("every type that a signature can reach is exported by a public entry", () => {
  const entries = ["", "/node", "/quant", ...released.map((entry) => `/library/${entry}`)];
  const project = new Project({
    "main.mts": entries.map((entry, index) => `import * as entry${index} from "ts-refinements${entry}";`).join("\n"),
  });
  const program = ts.createProgram([project.path("main.mts")], { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const resolve = (symbol) => (symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const exported = program
    .getSourceFile(project.path("main.mts"))
    .statements.map(({ moduleSpecifier }) => checker.getSymbolAtLocation(moduleSpecifier))
    .map((module) => checker.getExportsOfModule(module).map(resolve));

  // The loop also visits the types that it adds.
  const reached = new Set(
    exported.filter((_, index) => /^\/(?:node|quant|library\/[^/]+)$/.test(entries[index])).flat(),
  );
  const isOfLibrary = (node) => /\/runtime\/(?:library|node|quant)\//.test(node.getSourceFile().fileName);
  const visit = (node) => {
    const name = ts.isTypeReferenceNode(node) ? node.typeName : ts.isImportTypeNode(node) && node.qualifier;
    const symbol = name && resolve(checker.getSymbolAtLocation(name));
    if (symbol && !(symbol.flags & ts.SymbolFlags.TypeParameter) && symbol.declarations?.some(isOfLibrary)) {
      reached.add(symbol);
    }
    ts.forEachChild(node, visit);
  };
  for (const symbol of reached) symbol.declarations?.filter(isOfLibrary).forEach(visit);

  const nameable = new Set(exported.flat());
  expect([...reached].map(({ name }) => name)).toContain("MergedValue");
  expect([...reached].filter((symbol) => !nameable.has(symbol)).map(({ name }) => name)).toEqual([]);
});

test("a group of every namespace can be declared with only the main entry imported", () => {
  const namespaces = Object.keys(Refinements).map((name) => `Refinements.${name}`);
  const project = new Project({
    "main.mts": `import { Refinements, refinement } from "ts-refinements";
      export const All = refinement(${namespaces.join(", ")});`,
  });
  const options = { module: ts.ModuleKind.NodeNext, declaration: true, emitDeclarationOnly: true, types: [] };
  const { diagnostics } = ts.createProgram([project.path("main.mts")], options).emit();
  expect(diagnostics.map(({ messageText }) => messageText)).toEqual([]);

  const entries = ["ts-refinements", ...released.map((entry) => `ts-refinements/library/${entry}`)];
  const named = project.read("main.d.mts").match(/(?<=import\(")[^"]+/g);
  expect(named.filter((specifier) => !entries.includes(specifier))).toEqual([]);
});

test.each(["module", "commonjs"])("a consumer resolves the emitted declarations of a %s package", async (type) => {
  const compilerOptions = { strict: true, module: "nodenext", target: "es2023", types: ["node"] };
  const project = new Project(
    {
      "package.json": { type },
      "tsconfig.json": {
        compilerOptions: { ...compilerOptions, declaration: true, skipLibCheck: true, rootDir: "src", outDir: "out" },
        include: ["src"],
      },
      "consumer.ts": `import * as all from "./out/index.js";
        export const width: [number, number | undefined] | undefined = all.changes.width;
        export const leaves: number[] = all.leaves([[1, [2]]]);
        export const port: string = all.merged({ db: { port: 1 } }, { db: { port: "1" } }).db.port;
        export const votes: number = all.votes.get("yes");
        export const lots: number = new all.Order().lots;
        // @ts-expect-error: an unresolved type would be \`any\`, and let this pass
        all.changes.depth;`,
    },
    ["@types/node", "typescript"],
  );
  project.copy(join(ROOT, "fixtures/library-declarations"), "src");
  expect(await project.cli(["build"])).toMatchObject({ status: 0, stdout: "" });
  expect(project.read("out/index.d.ts")).toContain('import("ts-refinements/library/types").Differences<');

  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, project.root);
  const typeRoots = [project.path("node_modules/@types")];
  const program = ts.createProgram([project.path("consumer.ts")], { ...options, typeRoots });
  const problems = ["consumer.ts", "out/index.d.ts"].flatMap((file) =>
    program.getSemanticDiagnostics(program.getSourceFile(project.path(file))),
  );
  expect(problems.map(({ messageText }) => messageText)).toEqual([]);
});
