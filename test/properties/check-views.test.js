// The generated programs, in every layout, as TypeScript. Their types are mostly wrong, and must be no more than that.
import { parse } from "@babel/parser";
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { diagnosticsIn, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";
import { programs } from "./programs.js";
import { settings } from "./settings.js";

const OPERATORS = "+ - * / % ** << >> >>> & | ^ -@ [] []=".split(" ");
const WORLD = `import { refine, refinement } from "ts-refinements";
  export class Thing { p!: Thing; 0!: Thing; K = Thing; none?: Thing; absent?: Thing; f(..._: unknown[]) { return this; } }
  export declare const thing: (n: number) => Thing, nothing: (n: number) => Thing | undefined;
  export declare const number: (n: number) => number, key: (n: number) => "p" | 0, note: (value: unknown) => void;
  export const Things = refinement(
    refine(Thing, {
      m(..._: unknown[]) { return this; }, get g() { return this; }, set g(_: Thing) {}, get p() { return this; },
      "=="(_: unknown) { return true; }, "<=>"(_: unknown) { return 0; },
      ${OPERATORS.map((key) => `"${key}"(_?: unknown, _value?: unknown) { return this; }`)},
    }),
    refine.right(Thing, { "*"(_: number) { return this; } }),
  );`;

const wrap = (body) => `export function* program(): Generator<unknown, void, Thing> {
  let a = thing(-1), b = thing(-2), c: any, k = "p" as const;
  ${body.replaceAll("await", "b")}
}`;

function parses(source) {
  try {
    parse(source, { sourceType: "module", plugins: ["typescript"] });
  } catch {
    return false;
  }
  return ts.createSourceFile("main.ts", source, ts.ScriptTarget.Latest).parseDiagnostics.length === 0;
}

test.each(["6.0", "7"])(
  "on TypeScript %s, any program has a check view that shows nothing of itself",
  async (version) => {
    const sources = fc.sample(programs, settings(200)).map(wrap).filter(parses);
    const head = 'import { key, note, nothing, number, Thing, thing, Things } from "./world.js"; using Things;\n';
    const files = Object.fromEntries(sources.map((source, index) => [`src/p${index}.ts`, head + source]));
    const project = new TypeScriptProject({ ...files, "src/world.ts": WORLD }, TYPESCRIPTS[version]);
    const { stdout, stderr } = await project.run("check");

    expect(stderr).toBe("");
    expect(diagnosticsIn(stdout).length).toBeGreaterThan(sources.length);
    expect(stdout.split("\n").filter((line) => /__|valueOf|"~|TS(1\d{3}|99\d{4}):/.test(line))).toEqual([]);
  },
);
