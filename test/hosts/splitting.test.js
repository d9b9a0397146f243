// A production build gives each member a dispatcher of its own. The program must not be able to tell.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BUNDLERS } from "../support/bundlers.js";
import { Project } from "../support/project.js";

const REFINE = 'import { refine, refinement } from "ts-refinements";';
/** The bodies of the members that no site calls hold this text. */
const UNUSED = "never called";
const TEXT = `${REFINE}
export const Text = refine(String, { shout() { return this + "!"; }, unused() { return "${UNUSED}"; } });`;
const SHOUT = 'using Text; console.log("a".shout());';

/** Each has the files, what `main.js` prints, and whether the bundle keeps the unused members. */
const CASES = {
  "barrels, renames and a group across files": {
    files: {
      "text.js": TEXT,
      "numbers.js": `${REFINE} const Numbers = refine(Number, { shout() { return this * 2; }, other() { return "${UNUSED}"; } });
        export { Numbers as Doubles };`,
      "group.js": `${REFINE} import { Text } from "./text.js"; import { Doubles } from "./numbers.js";
        export const All = refinement(Text, Doubles, refine(Array, { shout() { return this.length; }, more() { return "${UNUSED}"; } }));`,
      "inner/barrel.js": 'export * from "../group.js";',
      "barrel.js": 'export { All as Everything } from "./inner/barrel.js";',
      "main.js":
        'import { Everything } from "./barrel.js"; using Everything; console.log(["a", 2, [0]].map((x) => x.shout()).join());',
    },
    prints: "a!,4,1",
  },
  "a default export of a constant": {
    files: {
      "text.js": `${TEXT.replace("export ", "")} export default Text;`,
      "main.js": `import Text from "./text.js"; ${SHOUT}`,
    },
    prints: "a!",
  },
  "a default export of a call": {
    files: { "text.js": TEXT.replace("const Text =", "default"), "main.js": `import Text from "./text.js"; ${SHOUT}` },
    prints: "a!",
  },
  "a default export of a group, whose members call each other": {
    files: {
      "text.js": `${REFINE} export default refinement(
        refine(String, { shout() { return this + (1).marks(); } }),
        refine(Number, { marks() { return "!".repeat(this); }, unused() { return "${UNUSED}"; } }),
      );`,
      "main.js": `import Text from "./text.js"; ${SHOUT}`,
    },
    prints: "a!",
  },
  "a barrel with an effect, from TypeScript": {
    files: {
      "text.ts": TEXT,
      "barrel.ts": 'export * from "./text.ts"; console.log("barrel");',
      "top.ts": `import { Text } from "./barrel.ts"; ${SHOUT}`,
      "other.ts": 'export * from "./text.ts"; console.log("other");',
      "inner.ts": `import { Text } from "./other.ts"; function run() { ${SHOUT} } run();`,
      "main.js": 'import "./top.ts"; import "./inner.ts";',
    },
    prints: "barrel\na!\nother\na!",
  },
  "a namespace that is only asked for its members": {
    files: {
      "text.js": TEXT,
      "main.js": 'import * as all from "./text.js"; using all.Text; console.log("a".shout());',
    },
    prints: "a!",
  },
  "a refinement in the entry": { files: { "main.js": TEXT.replace("export ", "") + SHOUT }, prints: "a!" },
  "a namespace that is listed, behind a barrel": {
    files: {
      "text.js": TEXT,
      "barrel.js": 'export * from "./text.js";',
      "list.js": 'import * as all from "./barrel.js"; console.log(Object.keys(all).join());',
      "main.js": `import "./list.js"; import { Text } from "./text.js"; ${SHOUT}`,
    },
    prints: "Text\na!",
    keepsUnused: true,
  },
  "a defining module that is imported dynamically": {
    files: {
      "text.js": TEXT,
      "main.js": `import { Text } from "./text.js"; ${SHOUT} import("./text.js").then((all) => console.log(Object.keys(all).join()));`,
    },
    prints: "a!\nText",
    keepsUnused: true,
  },
  "a defining module as the members of another refinement": {
    files: {
      "text.js": `${TEXT} export function twice(x) { return x + x; }`,
      "main.js": `${REFINE} import * as all from "./text.js"; import { Text } from "./text.js";
        const More = refine.functions(String, all); using Text, More; console.log("a".shout().twice(), Object.keys(all).sort().join());`,
    },
    prints: "a!a! Text,twice",
    keepsUnused: true,
  },
  "a user that is loaded later": {
    files: {
      "text.js": TEXT,
      "late.js": `import { Text } from "./text.js"; ${SHOUT}`,
      "main.js": `import { Text } from "./text.js"; ${SHOUT} import("./late.js");`,
    },
    prints: "a!\na!",
  },
  "an import cycle": {
    files: {
      "text.js": `import { mark } from "./mark.js"; ${TEXT.replace('"!"', "mark()")}`,
      "mark.js": `import { Text } from "./text.js"; using Text;
        export const mark = () => "!"; export const loud = (x) => x.shout(); console.log(({ shout: () => "early" }).shout());`,
      "main.js": 'import "./text.js"; import { loud } from "./mark.js"; console.log(loud("a"));',
    },
    prints: "early\na!",
    keepsUnused: true,
  },
  "members that call each other, accessors, spreads, operators and comments": {
    files: {
      "shared.js": `export const shared = { first() { return this.items[0]; } };`,
      "box.js": `${REFINE} import { shared } from "./shared.js";
        export class Box { items = [1]; }
        export const Boxes = refine( // b
          Box, /* c */ {
          ...shared, // d
          get size() { return this.items.length; },
          set size(count) { this.items.length = count; },
          /** e */ twice() { return this.size * 2; } /* f */,
          "<=>"(other) { return this.size - other.size; },
          "+="(item) { this.items.push(item); },
          unused() { return "${UNUSED}"; }, // g
        }, // h
        ); // i`,
      "main.js": `import { Box, Boxes } from "./box.js"; using Boxes;
        let box = new Box(); box += 2; box.size++; console.log(box.first(), box.twice(), box > new Box());`,
    },
    prints: "1 6 true",
  },
  "`super`": {
    files: {
      "text.js": TEXT.replace("shout()", 'trim() { return "<" + super.trim() + ">"; }, shout()'),
      "main.js": 'import { Text } from "./text.js"; using Text; console.log(" a ".trim());',
    },
    prints: "<a>",
    keepsUnused: true,
  },
  "a condition, and two refinements of one name": {
    files: {
      "text.js": `${TEXT} export const Louder = refine(String, { shout() { return this + "!!"; } });`,
      "main.js": `import { Louder, Text } from "./text.js"; using Text;
        const say = (isOn) => { using isOn && Louder; return "a".shout(); }; console.log(say(false), say(true));`,
    },
    prints: "a! a!!",
  },
  "the functions of a module": {
    files: {
      "node_modules/kit/package.json": { name: "kit", type: "module", main: "index.js", sideEffects: false },
      "node_modules/kit/index.js": 'export * from "./shout.js"; export * from "./table.js";',
      "node_modules/kit/shout.js": 'export const shout = (x) => x + "!";',
      "node_modules/kit/table.js": `const table = Function("'${UNUSED}'"); export const other = () => table;`,
      "text.js": `${REFINE} import * as kit from "kit"; export const Text = refine.functions(String, kit);`,
      "main.js": `import { Text } from "./text.js"; ${SHOUT}`,
    },
    prints: "a!",
  },
};

const outputsOf = (project) =>
  readdirSync(project.path("dist")).flatMap((file) => (file.endsWith("js") ? project.read(`dist/${file}`) : []));

describe.each(Object.entries(BUNDLERS))("%s", (name, bundler) => {
  const isWebpack = name === "webpack" || name === "rspack";
  function build(project, { entries = { main: "main.js" }, more, ...setup } = {}) {
    const production = isWebpack ? { mode: "production" } : name === "esbuild" ? { splitting: true } : {};
    return bundler.build(project, { entries, ...setup, more: { ...production, ...more } });
  }
  async function printed(project, file = "dist/main.mjs") {
    const { stdout, stderr } = await project.node([file]);
    expect(stderr).toBe("");
    return stdout.trim();
  }

  test.each(Object.entries(CASES))("%s", async (_, { files, prints, keepsUnused }) => {
    const project = new Project(files);
    await build(project);
    expect(await printed(project)).toBe(prints);
    if (!keepsUnused) expect(outputsOf(project).join("")).not.toContain(UNUSED);
  });

  test("`splitMembers: false` keeps a refinement whole, and `exclude` does not", async () => {
    const project = new Project({ "text.js": TEXT, "main.js": `import { Text } from "./text.js"; ${SHOUT}` });
    for (const options of [{ splitMembers: false }, { exclude: "other.js" }]) {
      await build(project, { options });
      expect([await printed(project), outputsOf(project).join("").includes(UNUSED)]).toEqual(["a!", !options.exclude]);
    }
  });

  test("a refinement in a file that is not compiled is used whole", async () => {
    const project = new Project({ "text.js": TEXT, "main.js": `import { Text } from "./text.js"; ${SHOUT}` });
    await build(project, { options: { exclude: "text.js" } });
    expect(await printed(project)).toBe("a!");
  });

  // Vite passes its externals on to Rolldown.
  if (name !== "vite")
    test("a refinement in an external module is used whole", async () => {
      const user = `import { Text } from "./text.js"; ${SHOUT}`;
      const project = new Project({ "text.js": TEXT, "dist/text.js": TEXT, "main.js": user });
      const external = [name === "esbuild" ? "./text.js" : /text\.js$/, ...(name === "rollup" ? [/^ts-ref/] : [])];
      const externals = { "./text.js": "module ./text.js" };
      await build(project, { more: isWebpack ? { externals } : { external } });
      expect(await printed(project)).toBe("a!");
    });

  test("the entries of a library gain no export", async () => {
    const project = new Project({
      ...Object.fromEntries(["a", "b", "c", "d"].map((file) => [`${file}.js`, TEXT])),
      "star.js": 'export * from "./a.js"; export * as b from "./b.js"; export { Text as Named } from "./c.js";',
      "list.js": `import * as star from "./dist/star.mjs"; import * as d from "./dist/d.mjs";
        console.log([star, star.b, d].map((each) => Object.keys(each)).join(" "));`,
    });
    const output = { path: project.path("dist"), filename: "[name].mjs", module: true, library: { type: "module" } };
    await build(project, { entries: { star: "star.js", d: "d.js" }, more: isWebpack ? { output } : {} });
    expect(await printed(project, "list.js")).toBe("Named,Text,b Text Text");
  });

  test("a stack trace has the line and the column in a member", async () => {
    const project = new Project({
      "text.js": `${REFINE}\nexport const Text = refine(\n  String, {\n  // A comment.\n  other() {},\n  shout() {\n    throw new Error(this);\n  },\n});\n`,
      "main.js": 'import { Text } from "./text.js"; using Text;\n\n"a".shout();',
    });
    await build(project, { more: isWebpack ? { optimization: { minimize: false } } : {} });
    const { stderr } = await project.node(["--enable-source-maps", "dist/main.mjs"]);
    for (const place of ["text.js:7:11", "main.js:3:"]) expect(stderr).toContain(project.path(place));
  });
});

test("webpack's cache does not mix modules that were split in different ways", async () => {
  const project = new Project({
    "text.js": TEXT,
    "user.js": `import { Text } from "./text.js"; ${SHOUT}`,
    "main.js": 'import "./user.js";',
  });
  const more = { mode: "production", cache: { type: "filesystem", cacheDirectory: project.path(".cache") } };
  await BUNDLERS.webpack.build(project, { entries: { main: "main.js" }, more });
  project.write({
    "main.js": 'import "./user.js"; import * as all from "./text.js"; console.log(Object.keys(all).join());',
  });
  await BUNDLERS.webpack.build(project, { entries: { main: "main.js" }, more });
  expect((await project.node(["dist/main.mjs"])).stdout).toBe("a!\nText\n");
});
