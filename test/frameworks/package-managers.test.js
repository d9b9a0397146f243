// A workspace that really installs the packed package, from the registry that npm is set to use.
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, inject, test } from "vitest";
import { findNode } from "../../scripts/nodes.js";
import { ROOT } from "../support/project.js";
import { App, TOOLS } from "./support/app.js";

const REGISTRY = execSync("npm config get registry", { encoding: "utf8", stdio: "pipe" }).trim();

const pinned = (folder, ...names) =>
  Object.fromEntries(names.map((name) => [name, JSON.parse(readFileSync(join(folder, name, "package.json"))).version]));

const OPTIONS = { strict: true, module: "node16", types: [], composite: true, rootDir: "src", outDir: "dist" };

function workspace(link) {
  const typescript = pinned(TOOLS, "typescript");
  return {
    "package.json": {
      private: true,
      workspaces: ["packages/*"],
      scripts: { format: "prettier --check packages/app/src" },
      dependencies: { "ts-refinements": "file:refinements.tgz" },
      devDependencies: pinned(join(ROOT, "node_modules"), "prettier"),
    },
    "refinements.tgz": readFileSync(inject("tarball")),
    "packages/core/package.json": {
      name: "core",
      version: "1.0.0",
      exports: "./dist/text.js",
      scripts: { build: "tsc -b" },
      devDependencies: typescript,
    },
    "packages/core/tsconfig.json": { compilerOptions: OPTIONS },
    "packages/core/src/text.ts": `import { refine } from "ts-refinements";
      export const Text = refine(String, { shout() { return this.toUpperCase(); } });`,
    "packages/app/package.json": {
      name: "app",
      scripts: {
        build: "tsc -b",
        start: "node dist/main.js",
        dev: "node src/main.ts",
        typed: "ts-node src/main.ts",
        bundle: "webpack",
      },
      dependencies: { core: link },
      devDependencies: pinned(TOOLS, "typescript", "ts-node", "@types/node", "webpack", "webpack-cli"),
    },
    "packages/app/tsconfig.json": { compilerOptions: OPTIONS, references: [{ path: "../core" }] },
    "packages/app/webpack.config.js": 'module.exports = { mode: "none", target: "node", entry: "./page.js" };',
    "packages/app/page.js": 'import { Text } from "core";\nusing Text;\nconsole.log("page".shout());\n',
    "packages/app/src/main.ts":
      'import { Text } from "core";\nusing Text, Refinements.String;\nconsole.log(" a  b ".squish().shout());\n',
  };
}

const MANAGERS = {
  npm: { link: "1.0.0", install: "npm install", exec: "npx" },
  pnpm: {
    link: "workspace:*",
    install: "pnpm install --no-frozen-lockfile",
    exec: "pnpm exec",
    files: { "pnpm-workspace.yaml": "packages: [packages/*]\nallowBuilds: { esbuild: false }\n" },
  },
  yarn: { link: "workspace:*", install: "yarn install --no-immutable", exec: "yarn", files: { "yarn.lock": "" } },
};

// Node 20 cannot `require` this package under Plug'n'Play unaided.
test.each(
  [
    ["npm", 24],
    ["pnpm", 24],
    ["yarn", 24],
    ["yarn", 20],
  ].filter(([, major]) => findNode(major)),
)("after init, the scripts of a workspace pass with %s on Node %i", async (name, major) => {
  const { link, install, exec, files } = MANAGERS[name];
  const app = App.apart({ ...workspace(link), ...files });
  Object.assign(app.env, {
    PATH: dirname(findNode(major)) + delimiter + app.env.PATH,
    YARN_NPM_REGISTRY_SERVER: REGISTRY,
  });
  const inApp = { cwd: "packages/app" };

  await app.succeeds(install);
  const report = await app.succeeds(`${exec} ts-refinements init`);
  expect(report.match(/^to do.*\n.*/gm)).toEqual(
    name === "yarn" ? ["to do Yarn: packages have a new dependency. Run:\n    yarn install"] : null,
  );
  if (name === "yarn") await app.succeeds(install);
  expect(await app.succeeds(`${exec} ts-refinements init`)).toContain("Already set up");

  await app.succeeds(`${name} run build`, inApp);
  for (const script of ["start", "dev", "typed"]) {
    expect(await app.succeeds(`${name} run ${script}`, inApp)).toContain("A B\n");
  }
  await app.succeeds(`${name} run bundle`, inApp);
  expect(await app.succeeds("node dist/main.js", inApp)).toBe("PAGE\n");
  await app.succeeds(`${name} run format`);

  const main = "packages/app/src/main.ts";
  app.write({ [main]: `${app.read(main)}export const count: number = "a".shout();\n` });
  expect(await app.fails(`${name} run build`, inApp)).toContain("main.ts(4,14): error TS2322");
});
