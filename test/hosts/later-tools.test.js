// What a bundler does to compiled code afterwards: it drops strict mode, renames properties and removes dead branches.
import { describe, expect, test } from "vitest";
import { BUNDLERS } from "../support/bundlers.js";
import { Project } from "../support/project.js";

const REFINE = 'import { refine, refinement } from "ts-refinements";';

async function printed(project, file) {
  const { stdout, stderr } = await project.node([file]);
  expect(stderr).toBe("");
  return stdout.trim();
}

describe("a bundle that is no ES module", () => {
  const LABEL = 'label() { return this ? "on" : "off"; }';
  const USE = "using Switches; console.log([true, false].map((value) => value.label()).join());";
  const MEMBERS = {
    "a namespace": ['import * as all from "./members.js";', "all", `export function ${LABEL}`],
    "an imported function": ['import { label } from "./members.js";', "{ label }", `export function ${LABEL}`],
    "a spread": ['import { all } from "./members.js";', "{ ...all }", `export const all = { ${LABEL} };`],
    "the call itself": ["", `{ ${LABEL.replace("()", "(unused = 0)")} }`, ""],
  };

  describe.each(Object.entries(BUNDLERS))("from %s", (name, { build }) => {
    test.each(Object.entries(MEMBERS))(
      "leaves `this` unboxed in a member from %s",
      async (_, [head, members, text]) => {
        const main = `${REFINE} ${head} const Switches = refine(Boolean, ${members}); ${USE}`;
        const project = new Project({ "members.js": text, "main.js": main });
        await build(project, { entries: { main: "main.js" }, format: "cjs" });
        expect(await printed(project, "dist/main.cjs")).toBe("on,off");
      },
    );
  });

  test.each(["iife", "umd", "cjs"])("does so in Vite's minified library, as %s", async (format) => {
    const [head, members, text] = MEMBERS["a namespace"];
    const project = new Project({
      "members.js": text,
      "main.js": `${REFINE} ${head} const Switches = refine(Boolean, ${members}); ${USE} export const one = 1;`,
    });
    const lib = { entry: "main.js", name: "app", formats: [format], fileName: () => "app.cjs" };
    await BUNDLERS.vite.build(project, { entries: {}, more: { build: { lib } } });
    expect(await printed(project, "dist/app.cjs")).toBe("on,off");
  });

  test.each(["esbuild", "rolldown"])("from %s stays sloppy if no member needs more", async (name) => {
    const project = new Project({
      "old.cjs": "undeclared = 1; module.exports = undeclared;",
      "main.js": `${REFINE} import one from "./old.cjs"; const Switches = refine(Boolean, { ${LABEL} }); ${USE} console.log(one);`,
    });
    await BUNDLERS[name].build(project, { entries: { main: "main.js" }, format: "cjs" });
    expect(await printed(project, "dist/main.cjs")).toBe("on,off\n1");
  });

  test("from esbuild keeps its banner, with the hashbang first", async () => {
    const [head, members, text] = MEMBERS["a namespace"];
    const main = `${REFINE} ${head} const Switches = refine(Boolean, ${members}); ${USE}`;
    const project = new Project({ "members.js": text, "main.js": main });
    const more = { banner: { js: '#!/usr/bin/env node\nconsole.log("banner");' } };
    await BUNDLERS.esbuild.build(project, { entries: { main: "main.js" }, format: "cjs", more });
    expect(await printed(project, "dist/main.cjs")).toBe("banner\non,off");
  });
});

describe.each([true, false])("with splitMembers: %s", (splitMembers) => {
  const build = (project, more) =>
    BUNDLERS.esbuild.build(project, { entries: { main: "main.js" }, options: { splitMembers }, more });

  test.each([false, true])("mangled names mean what they did, with mangleQuoted: %s", async (mangleQuoted) => {
    const project = new Project({
      "shapes.js": `${REFINE}
        export class Shape { _side = 2; _label() { return "shape"; } get _kind() { return "kind"; } _note() { return "note"; } static _make() { return "made"; } }
        export class Circle extends Shape { _label() { return "circle"; } get _kind() { return "round"; } }
        export const Loud = refine(Shape, {
          _label() { return "SHAPE"; },
          get _kind() { return "KIND"; },
          get _width() { return this._side; },
          set _width(side) { this._side = side; },
          _twice() { return this._width * 2; },
        });
        export const Framed = refine(Shape, {
          _label() { return "<" + super._label() + ">"; },
          get _kind() { return "<" + super._kind + ">"; },
          _note() { return "<" + super._note?.() + super._note() + ">"; },
        });
        export const Makers = refine.static(Shape, { _make() { return super._make() + "!"; } });
        export const Named = refine.functions(Shape, { _half: (shape) => shape._side / 2 });
        export const Words = refine(String, { _label() { return "word"; } });`,
      "main.js": `
        import { Circle, Framed, Loud, Makers, Named, Shape, Words } from "./shapes.js";
        const [shape, circle] = [new Shape(), new Circle()];
        using Loud, Makers, Named;
        shape._width += 1;
        shape._width++;
        console.log(shape._label(), circle._label(), shape._kind, circle._kind, shape._twice(), shape._half(), Circle._make());
        console.log(shape?._label(), shape._label?.(), circle._label?.(), shape._label\`\`, { _label: () => "own" }._label());
        [shape._width] = [7];
        for (const isOn of [true, false]) {
          using isOn && Framed, Words;
          console.log(shape._label(), circle._label(), shape._kind, shape._note(), "a"._label(), shape._width);
        }`,
    });
    await build(project, { mangleProps: /^_[a-z]/, mangleQuoted, minify: true });
    expect((await printed(project, "dist/main.mjs")).split("\n")).toEqual([
      "SHAPE circle KIND round 8 2 made!",
      "SHAPE SHAPE circle SHAPE own",
      "<shape> circle <kind> <notenote> word 7",
      "SHAPE circle KIND note word 7",
    ]);
    expect(project.read("dist/main.mjs")).not.toContain("._label");
  });

  test.each(['process.env.NODE_ENV != "production"', 'process.env.NODE_ENV == "development"'])(
    "a branch under `%s` is dropped, though `==` is refined",
    async (condition) => {
      const project = new Project({
        "main.js": `${REFINE} class Money {} const Sums = refine(Money, { "=="() { return true; } }); using Sums;
          if (${condition}) console.log("for developers");
          console.log(new Money() == new Money());`,
      });
      await build(project, { minify: true, define: { "process.env.NODE_ENV": '"production"' } });
      expect(await printed(project, "dist/main.mjs")).toBe("true");
      expect(project.read("dist/main.mjs")).not.toContain("for developers");
    },
  );
});
