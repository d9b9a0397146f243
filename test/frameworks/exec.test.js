// Tools that load TypeScript themselves, under `ts-refinements exec`.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../support/project.js";
import { App, TOOLS } from "./support/app.js";

const EXEC = "ts-refinements exec";
const money = (members = "") => `import { refine, refinement } from "ts-refinements";
export class Money { constructor(readonly cents: number) {} }
export const Prices = refinement(
  refine(Money, { "+"(other: Money) { return new Money(this.cents + other.cents); } }),
  refine(String, { ${members} tagged(price: Money) { return \`\${this}: \${price.cents}\`; } }),
);
`;
const BILL = `import { Money, Prices } from "./money";
using Prices, Refinements.String;
export const total = new Money(2) + new Money(3);
export const label = " green  tea ".squish().tagged(total).trim();
`;
const WRONG = `${BILL}export const count: number = label.squish();\n`;
const WRONG_TYPE = "Type 'string' is not assignable to type 'number'";
const TRIMMED = money('trim() { return "trimmed"; },');

function create(files = {}, options = {}, manifest = {}) {
  const base = { target: "es2022", lib: ["es2023"], module: "node16", types: ["node"], strict: true };
  const paths = { rootDir: "src", outDir: "dist", skipLibCheck: true, ignoreDeprecations: "6.0" };
  return new App({
    "package.json": { name: "shop", ...manifest },
    "tsconfig.json": { compilerOptions: { ...base, ...paths, ...options }, include: ["src"] },
    "src/money.ts": money(),
    "src/bill.ts": BILL,
    "src/main.ts": 'import { label } from "./bill";\nconsole.log(label);\n',
    ...files,
  });
}

describe("ts-node", () => {
  test("runs a program, and stops at a wrong type in its place", async () => {
    const app = create();
    expect(await app.succeeds(`${EXEC} ts-node src/main.ts`)).toBe("green tea: 5\n");
    app.write({ "src/bill.ts": WRONG });
    expect(await app.fails(`${EXEC} ts-node src/main.ts`)).toContain(`src/bill.ts(5,14): error TS2322: ${WRONG_TYPE}`);
  });

  test("with --transpile-only, maps a stack trace and reports a compile error", async () => {
    const app = create({ "src/bill.ts": `${BILL}  label.squish().missing();\n` });
    expect(await app.fails(`${EXEC} ts-node -T src/main.ts`)).toContain("bill.ts:5:18");
    app.write({ "src/bill.ts": "using Missing;\n" });
    expect(await app.fails(`${EXEC} ts-node -T src/main.ts`)).toContain("bill.ts:1:7 unresolved-refinement");
  });

  test("as a loader of ES modules", async () => {
    const main = 'using Refinements.String;\nconsole.log("red fox".titleize());\n';
    const app = create({ "src/main.ts": main, "src/bill.ts": "" }, {}, { type: "module" });
    expect(await app.succeeds(`${EXEC} node --loader ts-node/esm src/main.ts`)).toContain("Red Fox\n");
  });
});

test.each([false, true])(
  "ts-jest, with isolatedModules %s, has nothing stale in its cache",
  async (isolatedModules) => {
    const jest = { preset: "ts-jest", cacheDirectory: "<rootDir>/cache", watchman: false };
    const spec = 'import { label } from "./bill";\ntest("label", () => expect(label).toBe(process.env.LABEL));\n';
    const app = create({ "src/bill.test.ts": spec }, { isolatedModules, types: ["node", "jest"] }, { jest });
    await app.succeeds(`${EXEC} jest`, { env: { LABEL: "green tea: 5" } });
    app.write({ "src/money.ts": TRIMMED });
    await app.succeeds(`${EXEC} jest`, { env: { LABEL: "trimmed" } });

    app.write({ "src/bill.ts": `${BILL}using Missing;\n` });
    expect(await app.fails(`${EXEC} jest`)).toContain("bill.ts:5:7 unresolved-refinement");
    if (isolatedModules) return;
    app.write({ "src/bill.ts": WRONG });
    expect(await app.fails(`${EXEC} jest`)).toContain(WRONG_TYPE);
  },
);

test.each([
  ["@swc/jest", 'module.exports = { ...shared, transform: { "\\\\.ts$": "@swc/jest" } };'],
  ["next/jest", 'module.exports = require("next/jest")({ dir: "." })(shared);'],
])("after init, Jest with %s follows a refinement, and maps errors to the source", async (_name, config) => {
  const files = {
    "jest.config.js": `const shared = { cacheDirectory: "<rootDir>/cache", watchman: false };\n${config}`,
    "app/page.js": "",
    "src/bill.test.ts": `import { label } from "./bill";\nusing Refinements.String;
test("label", () => " a ".squish() && expect(label).toBe(process.env.LABEL));\n`,
  };
  const app = create(files, {}, { scripts: { test: "jest" }, dependencies: { "ts-refinements": "*" } });
  expect(await app.succeeds("ts-refinements init")).not.toContain("to do");
  await app.succeeds("npm test", { env: { LABEL: "green tea: 5" } });
  app.write({ "src/money.ts": TRIMMED });
  const output = await app.fails("npm test", { env: { LABEL: "green tea: 5" } });
  expect(output).toContain('Received: "trimmed"');
  expect(output).toContain("bill.test.ts:3:53");

  app.write({ "src/bill.ts": `${BILL}using Missing;\n` });
  expect(await app.fails("npm test")).toContain("bill.ts:5:7 unresolved-refinement");
});

test.each(["", "--sync"])("swc %s compiles, maps a stack trace, and reports a compile error", async (flag) => {
  const jsc = { parser: { syntax: "typescript" }, target: "es2022" };
  const app = create({ ".swcrc": { module: { type: "commonjs" }, jsc, sourceMaps: true } });
  const build = `${EXEC} swc src -d dist --strip-leading-paths ${flag}`;
  await app.succeeds(build);
  expect(await app.succeeds("node dist/main.js")).toBe("green tea: 5\n");

  // As in watch mode, only the file that changed is compiled.
  app.write({ "src/money.ts": TRIMMED });
  await app.succeeds(`${EXEC} swc src/money.ts -o dist/money.js`);
  expect(await app.fails("node dist/main.js")).toMatch(/stale/);

  app.write({ "src/bill.ts": `${BILL}label.squish(); throw new Error();\n` });
  await app.succeeds(build);
  expect(await app.fails("node --enable-source-maps dist/main.js")).toContain(`${app.path("src/bill.ts")}:5:23`);
  app.write({ "src/bill.ts": `${BILL}using Missing;\n` });
  expect(await app.fails(build)).toContain("bill.ts:5:7 unresolved-refinement");
});

describe("ts-loader", () => {
  const config = (options, hasPlugin = true) => ({
    "webpack.config.js": `module.exports = {
      mode: "none", target: "node", entry: "./src/main.ts", resolve: { extensions: [".ts", ".js"] },
      module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: ${JSON.stringify(options)} }] },
      plugins: [${hasPlugin ? 'require("ts-refinements/webpack")()' : ""}],
    };`,
  });

  test.each([true, false])("checks the source, with the webpack plugin %s", async (hasPlugin) => {
    const app = create(config({}, hasPlugin));
    await app.succeeds(`${EXEC} webpack`);
    expect(await app.succeeds("node dist/main.js")).toBe("green tea: 5\n");
    app.write({ "src/bill.ts": WRONG });
    const output = await app.fails(`${EXEC} webpack`);
    expect(output).toMatch(new RegExp(`bill\\.ts\\(5,14\\)\\s+TS2322: ${WRONG_TYPE}`));
    expect(output).toContain("compiled with 1 error");
  });

  test("needs `exec` only to check types", async () => {
    const app = create(config({}));
    expect(await app.fails("webpack")).toContain("Run it as `ts-refinements exec webpack`");
    app.write(config({ transpileOnly: true }));
    for (const command of ["webpack", `${EXEC} webpack`]) {
      app.remove("dist");
      await app.succeeds(command);
      expect(await app.succeeds("node dist/main.js")).toBe("green tea: 5\n");
    }
  });
});

describe("declarations", () => {
  const BUNDLER = { module: "esnext", moduleResolution: "bundler" };
  const CONFIGS = {
    tsup: (dts = "dts: true") => ({
      "tsup.config.js": `import refinements from "ts-refinements/esbuild";
        export default { entry: ["src/bill.ts"], format: "esm", ${dts}, esbuildPlugins: [refinements()] };`,
    }),
    tsdown: (dts = "dts: true") => ({
      "tsdown.config.js": `import refinements from "ts-refinements/rolldown";
        export default { entry: ["src/bill.ts"], fixedExtension: false, ${dts}, plugins: [refinements()] };`,
    }),
  };
  const library = (files, options) =>
    create(files, { ...BUNDLER, ...options }, { type: "module", dependencies: { "ts-refinements": "*" } });
  const expectTyped = async (app) => {
    expect(app.read("dist/bill.d.ts")).toMatch(/const total: Money;[^]*const label: string;/);
    expect(await app.succeeds(`node -e "import('./dist/bill.js').then((m) => console.log(m.label))"`)).toBe(
      "green tea: 5\n",
    );
  };

  test.each(Object.keys(CONFIGS))("%s gives the real types, and is stopped without `exec`", async (tool) => {
    const app = library(CONFIGS[tool]());
    expect(await app.fails(tool)).toContain(`Run it as \`ts-refinements exec ${tool}\``);
    expect(existsSync(app.path("dist/bill.d.ts"))).toBe(false);
    await app.succeeds(`${EXEC} ${tool}`);
    await expectTyped(app);
    app.write(CONFIGS[tool]("dts: false"));
    await app.succeeds(tool);
  });

  test("vite-plugin-dts gives the real types, and is stopped without `exec`, though only in a build", async () => {
    const app = library({
      "vite.config.js": `import refinements from "ts-refinements/vite";\nimport dts from "vite-plugin-dts";
        const lib = { entry: "src/bill.ts", fileName: "bill", formats: ["es"] };
        export default { plugins: [refinements(), dts()], build: { lib } };`,
    });
    expect(await app.fails("vite build")).toContain("vite-plugin-dts writes declarations");
    expect(existsSync(app.path("dist/bill.d.ts"))).toBe(false);
    expect(await app.succeeds("vite-node src/main.ts")).toContain("green tea: 5");
    await app.succeeds(`${EXEC} vite build`);
    await expectTyped(app);
  });

  test("@rollup/plugin-typescript gives the real types, and is stopped without `exec` in either form", async () => {
    const config = `import refinements from "ts-refinements/rollup";\nimport typescript from "@rollup/plugin-typescript";
      const plugins = [refinements(), typescript()];
      export default { input: "src/bill.ts", output: { dir: "dist" }, external: [/^ts-refinements/], plugins };`;
    const app = library({ "rollup.config.js": config }, { declaration: true });
    expect(await app.fails("rollup -c")).toMatch(/bill\.ts:2:1 syntax[^]*`ts-refinements exec rollup`/);
    await app.succeeds(`${EXEC} rollup -c`);
    await expectTyped(app);

    app.remove("dist");
    const called = BILL.replace(/using (.*);/, 'import { Refinements, using } from "ts-refinements";\nusing($1);');
    app.write({ "src/bill.ts": called });
    expect(await app.fails("rollup -c")).toContain("@rollup/plugin-typescript writes declarations");
    expect(existsSync(app.path("dist/bill.d.ts"))).toBe(false);
  });

  test("tsdown needs no `exec` under isolatedDeclarations", async () => {
    const bill = 'using Refinements.String;\nexport const label: string = " a ".squish();\n';
    const app = library(
      { ...CONFIGS.tsdown(), "src/bill.ts": bill },
      { declaration: true, isolatedDeclarations: true },
    );
    await app.succeeds("tsdown");
    expect(app.read("dist/bill.d.ts")).toContain("const label: string;");
  });

  test("tsdown is stopped for CommonJS too, whose declarations it builds apart", async () => {
    const app = library(CONFIGS.tsdown('dts: true, format: "cjs"'));
    expect(await app.fails("tsdown")).toContain("Run it as `ts-refinements exec tsdown`");
    await app.succeeds(`${EXEC} tsdown`);
    expect(app.read("dist/bill.d.cts")).toContain("const label: string;");
  });

  /** tsdown takes the TypeScript beside itself, so the project gets a copy of it. */
  const onNative = (folder) => {
    const app = library(CONFIGS.tsdown(), { types: [], lib: ["es2023", "dom"] });
    app.link("typescript", join(ROOT, "node_modules", folder));
    for (const name of ["tsdown", "rolldown-plugin-dts"]) app.copy(join(TOOLS, name), `node_modules/${name}`);
    return app;
  };
  const OWN_TSDOWN = `${EXEC} node node_modules/tsdown/dist/run.mjs`;

  test("tsdown gets the stand-in for the tsc of TypeScript 7.0", async () => {
    const app = onNative("typescript-70");
    await app.succeeds(OWN_TSDOWN);
    await expectTyped(app);
  });

  test("tsdown is stopped where it would use the API of TypeScript 7.1", async () => {
    const app = onNative("typescript-7");
    expect(await app.fails(OWN_TSDOWN)).toContain("uses TypeScript 7 through its API");
    expect(existsSync(app.path("dist/bill.d.ts"))).toBe(false);
  });

  test("typedoc documents the real types, at their lines", async () => {
    const app = library();
    await app.succeeds(`${EXEC} typedoc src/bill.ts --json docs.json --disableGit --sourceLinkTemplate {path}`);
    const { children } = JSON.parse(app.read("docs.json"));
    const documented = children.map(({ name, type, sources }) => `${name}: ${type.name} at ${sources[0].line}`);
    expect(documented).toEqual(["label: string at 4", "total: Money at 3"]);
  });
});

describe("NestJS", () => {
  const MAIN = `import { Injectable, Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { label } from "./bill.js";
using Refinements.String;
@Injectable() class Stock { name = label; }
@Injectable() class Till { constructor(readonly stock: Stock) {} }
@Module({ providers: [Stock, Till] }) class Shop {}
const shop = await NestFactory.createApplicationContext(Shop, { logger: false });
console.log("sold " + shop.get(Till).stock.name.up());
`;
  const nest = () =>
    create(
      { "nest-cli.json": { sourceRoot: "src" }, "src/main.ts": MAIN, "src/bill.ts": BILL.replace("money", "money.js") },
      {
        module: "nodenext",
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        incremental: true,
        declaration: true,
      },
      { type: "module" },
    );

  test("builds with injection by type, and stops at a wrong type", async () => {
    const app = nest();
    await app.succeeds(`${EXEC} nest build`);
    expect(await app.succeeds("node dist/main.js")).toBe("sold Green tea: 5\n");
    app.write({ "src/bill.ts": WRONG.replace("money", "money.js") });
    expect(await app.fails(`${EXEC} nest build`)).toContain(WRONG_TYPE);
  });

  test("the SWC builder keeps injection by type", async () => {
    const app = nest();
    app.write({ ".swcrc": { module: { type: "es6" } } });
    await app.succeeds(`${EXEC} nest build -b swc`);
    expect(await app.succeeds("node dist/main.js")).toBe("sold Green tea: 5\n");
  });

  test("start --watch follows a refinement", async () => {
    const app = nest();
    const output = app.start(`${EXEC} nest start --watch --preserveWatchOutput`);
    await expect.poll(output, { timeout: 120_000 }).toContain("sold Green tea: 5");
    app.write({ "src/money.ts": TRIMMED });
    await expect.poll(output, { timeout: 120_000 }).toContain("sold Trimmed");
  });
});
