import { describe, expect, test } from "vitest";
import { findNode } from "../../scripts/nodes.js";
import { Project } from "../support/project.js";

const USING = "using Refinements.String;";
const prints = (stdout) => ({ status: 0, stdout, stderr: "" });

describe.concurrent("run", () => {
  test("handles all of TypeScript", async () => {
    const project = new Project({
      "tsconfig.json": { compilerOptions: { jsx: "react", jsxFactory: "h", paths: { "@/*": ["./lib/*"] } } },
      "lib/view.tsx": `${USING} const h = (tag: string, _: null, text: string) => tag + text; export const view = <b>{"x".up()}</b>;`,
      "lib/old.cts": "export const old: string = typeof require;",
      "lib/bare/index.ts": "export enum Level { Low }\nexport namespace Inner { export const one = 1; }",
      "main.ts": `import { view } from "@/view.js"; import { old } from "./lib/old.cjs"; import { Level, Inner } from "./lib/bare";
        ${USING}
        const loud = (method: () => string) => () => method().up();
        class Word { @loud say() { return "hi"; } }
        { using resource = { [Symbol.dispose]: () => console.log("closed") }; }
        console.log(view, old, Level[0], Inner.one, new Word().say());`,
    });
    expect(await project.cli(["run", "main.ts"])).toEqual(prints("closed\nbX function Low 1 Hi\n"));
  });

  test("in a CommonJS package", async () => {
    const project = new Project({
      "package.json": { name: "project" },
      "word.ts": `${USING} export const word = "a".up();`,
      "main.ts": 'import { word } from "./word.js"; console.log(word, require.main === module, typeof __dirname);',
      "waits.ts": 'import { word } from "./word.js"; console.log(await word, typeof import.meta.url);',
      "module.js": `import { word } from "./word.ts"; ${USING} console.log(word.down());`,
    });
    expect(await project.cli(["run", "main.ts"])).toEqual(prints("A true string\n"));
    expect(await project.cli(["run", "waits.ts"])).toEqual(prints("A string\n"));
    expect(await project.cli(["run", "module.js"])).toEqual(prints("a\n"));
  });

  test("passes on the arguments and the exit code", async () => {
    const project = new Project({ "main.ts": "console.log(process.argv.slice(2).join()); process.exitCode = 7;" });
    expect(await project.cli(["run", "main.ts", "--help", "a b"])).toEqual({
      status: 7,
      stdout: "--help,a b\n",
      stderr: "",
    });
  });

  test.each(["main.ts", "main.cts", "main.js"])("a stack trace in %s points at the source", async (name) => {
    const head =
      name === "main.cts"
        ? 'const { refine } = require("ts-refinements");'
        : 'import { refine } from "ts-refinements";';
    const source = `${head}\nconst B = refine(String, { boom() { throw new Error("boom"); } });\nusing B;\n  "é".trim().boom();`;
    const { status, stderr } = await new Project({ [name]: source }).cli(["run", name]);
    expect(status).toBe(1);
    expect(stderr).toContain(`${name}:2:43)`);
    expect(stderr).toContain(`${name}:4:14)`);
  });

  test("works where the package is not installed", async () => {
    const project = new Project({
      "main.ts": `import { Refinements } from "ts-refinements"; ${USING} console.log("a".up(), typeof Refinements);`,
    });
    const command = project.path("node_modules/ts-refinements/dist/transformer/cli/main.js");
    const elsewhere = new Project({ "main.ts": project.read("main.ts") });
    elsewhere.remove("node_modules");
    expect(await elsewhere.node([command, "run", "main.ts"])).toEqual(prints("A object\n"));
  });

  test("reports a syntax error in a file without refinements", async () => {
    const project = new Project({ "main.ts": 'import "./broken.js";', "broken.ts": '\n"é"; const = 1;' });
    const { status, stderr } = await project.cli(["run", "main.ts"]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^broken\.ts:2:12 syntax: .*\n.*\n.*\nhint: .*\n$/)]);
  });
});

test.concurrent.for([20, 22, 24])("--import ts-refinements/register on Node %i", async (major, { skip }) => {
  const node = findNode(major) ?? skip();
  const project = new Project({
    "main.ts": `import { a } from "./a.cjs"; ${USING} enum E { A } console.log(a.up(), E[0]);`,
    "a.cts": `import { b } from "./b.cjs"; export const a: string = b;`,
    "b.cjs": `${USING} exports.b = " b ".squish();`,
  });
  expect(await project.node(["--import", "ts-refinements/register", "main.ts"], { node })).toEqual(prints("B A\n"));
});

describe.concurrent("the command", () => {
  const project = new Project({
    "main.ts": `${USING}\nconst a: string = "a".up();\n`,
    "plain.ts": "let a;\n",
    "bad.ts": "using Nothing;",
  });

  test("show keeps types and lines, and prints a plain file as it is", async () => {
    expect((await project.cli(["show", "main.ts"])).stdout.split("\n")[1]).toBe('const a: string = __String.up("a");');
    expect(await project.cli(["show", "plain.ts"])).toEqual(prints("let a;\n"));
  });

  test.each([
    [["rnu"], 'Did you mean "run"?'],
    [["main.ts"], 'Did you mean "run main.ts"?'],
    [["run"], "Name a file"],
    [["show", "absent.ts"], "absent.ts does not exist"],
    [["show", "bad.ts"], "bad.ts:1:7 unresolved-refinement"],
  ])("%j fails with a message and no stack", async (args, message) => {
    const { status, stderr } = await project.cli(args);
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test.each(["run", "show", "check", "build", "init"])("%s --help", async (name) => {
    expect(await project.cli([name, "--help"])).toEqual(prints(expect.stringContaining(`ts-refinements ${name}`)));
  });

  test("colour follows FORCE_COLOR and NO_COLOR", async () => {
    const stderrWith = async (env) => (await project.cli(["show", "bad.ts"], { env })).stderr;
    expect(await stderrWith({ NO_COLOR: undefined, FORCE_COLOR: "1" })).toContain("\x1b[31m");
    expect(await stderrWith({ NO_COLOR: "1", FORCE_COLOR: "1" })).not.toContain("\x1b");
    expect(await stderrWith({ NO_COLOR: undefined })).not.toContain("\x1b");
  });
});
