import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { transformFileSync, transformSync } from "@babel/core";
import { describe, expect, test } from "vitest";
import { addCases, errorCases, outputOf, runCases } from "../support/conformance.js";
import { Project } from "../support/project.js";

const PRESETS = ["env", "typescript", "react", "flow"].map((name) => `@babel/preset-${name}`);
const TOOLS = [...PRESETS, "@babel/plugin-proposal-decorators"];

function configFor(project, presets) {
  const plugins = ["ts-refinements/babel", ["@babel/plugin-proposal-decorators", { version: "2023-11" }]];
  return { cwd: project.root, configFile: false, babelrc: false, presets, plugins };
}

/** Compiles the files of one case beside their sources, and returns the entry's path. */
function build(project, { name, entry }, config) {
  const compiledName = (file) => file.replace(/\.([cm]?)tsx?$/, ".$1js");
  for (const file of readdirSync(project.path(`src/${name}`)).filter((each) => /\.[cm]?[jt]sx?$/.test(each))) {
    const sourceType = file.endsWith(".cjs") ? "script" : "module";
    const { code } = transformFileSync(project.path(`src/${name}/${file}`), { ...config, sourceType });
    project.write({ [`src/${name}/${compiledName(file)}`]: code });
  }
  return project.path(join("src", name, compiledName(entry)));
}

describe("beside preset-typescript", () => {
  const project = new Project({}, TOOLS);
  const config = configFor(project, ["@babel/preset-typescript"]);
  addCases(project, [...runCases, ...errorCases]);

  test.each(runCases)("$name", async (example) => {
    expect(await outputOf(build(project, example, config))).toBe(example.expected);
  });

  test.each(errorCases)("$name", (example) => {
    const { place, code } = example.error;
    expect(() => build(project, example, config)).toThrow(new RegExp(`${place}:\\d+ ${code}: [^]*\\nhint: `));
  });
});

describe("beside preset-env, as CommonJS for an old engine", () => {
  const project = new Project({ "package.json": { name: "project" } }, TOOLS);
  const config = configFor(project, [["@babel/preset-env", { targets: "node 8" }], "@babel/preset-typescript"]);
  const cases = runCases.filter(({ entry }) => !entry.endsWith(".mjs"));
  addCases(project, cases);

  test.each(cases)("$name", async (example) => {
    expect(await outputOf(build(project, example, config))).toBe(example.expected);
  });
});

describe("beside other syntax", () => {
  const project = new Project({ "package.json": { name: "project" } }, TOOLS);
  const run = async (filename, source, presets) => {
    const { code } = transformSync(source, { ...configFor(project, presets), filename: project.path(filename) });
    project.write({ [`${filename}.cjs`]: code });
    return outputOf(project.path(`${filename}.cjs`));
  };

  test("JSX text is text, and its expressions are refined", async () => {
    const source = `
      const React = { createElement: (tag, props, ...children) => [tag, props.title, ...children].join("|") };
      using Refinements.String;
      console.log(<p title={"a b".titleize()}>
        using Other;
        {"x".up()}
      </p>);`;
    expect(await run("view.jsx", source, ["@babel/preset-react"])).toBe("p|A B|using Other;|X\n");
  });

  test("Flow", async () => {
    const source = `// @flow
      opaque type Id = string;
      using Refinements.String;
      const up = (text: ?string): ?string => (text: any)?.up<Id>();
      console.log(up("a"), up(null));`;
    expect(await run("flow.js", source, ["@babel/preset-flow"])).toBe("A undefined\n");
  });
});

describe("positions", () => {
  const project = new Project({}, TOOLS);
  const config = configFor(project, ["@babel/preset-typescript"]);

  test("a stack trace points at the member, and at the name in the call", async () => {
    const source = [
      'import { refine } from "ts-refinements";',
      'const Boom = refine(String, { boom(): string { throw new Error("boom"); } });',
      "using Boom;",
      'const n: number = 1; "text"',
      "   .trim().boom();",
    ].join("\n");
    const { code } = transformSync(source, { ...config, filename: project.path("main.ts"), sourceMaps: "inline" });
    project.write({ "main.js": code });
    const { stderr } = await project.node(["--enable-source-maps", "main.js"]);
    expect(stderr).toContain("main.ts:2:54");
    expect(stderr).toContain("main.ts:5:12");
  });

  test("another plugin reads the source's own text", () => {
    const seen = [];
    const spy = () => ({
      visitor: { VariableDeclarator: (path) => void (path.node.loc && seen.push(path.getSource())) },
    });
    const source = 'using Refinements.String;\nconst a = "x".up(), b = [1,  2];';
    transformSync(source, { ...config, plugins: [...config.plugins, spy], filename: project.path("main.ts") });
    expect(seen).toEqual(['a = "x".up()', "b = [1,  2]"]);
  });

  test("the plugin loads by require as well", () => {
    const plugin = createRequire(project.path("main.js"))("ts-refinements/babel");
    const { code } = transformSync('using Refinements.String; "a".up();', { configFile: false, plugins: [plugin] });
    expect(code).toContain('__String.up("a")');
  });
});

describe("beside", () => {
  const config = { cwd: new Project().root, configFile: false, babelrc: false, filename: "a.js" };
  const CALL_FORM = 'import { Refinements, using } from "ts-refinements";\nusing(Refinements.String);\n"a".squish();';

  test.each([
    ["importAssertions", 'assert { type: "json" }'],
    [["importAttributes", { deprecatedAssertSyntax: true }], 'assert { type: "json" }'],
    [["moduleAttributes", { version: "may-2020" }], 'with type: "json"'],
  ])("the parser plugin %j, a file compiles", (plugin, attributes) => {
    const options = { ...config, plugins: ["ts-refinements/babel"], parserOpts: { plugins: [plugin] } };
    const { code } = transformSync(`import data from "./a.json" ${attributes};\n${CALL_FORM}`, options);
    expect(code).toMatch(/^import data from "\.\/a\.json" \w+ .*json/m);
    expect(code).not.toContain('"a".squish()');
  });

  test("Babel's parser for ESLint, the source stays as it is", () => {
    const options = { ...config, plugins: ["ts-refinements/babel"], caller: { name: "@babel/eslint-parser" } };
    expect(transformSync(CALL_FORM, options).code).toBe(CALL_FORM);
  });
});
