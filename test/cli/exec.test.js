// The command itself, and TypeScript's API under it. The tools that it is for are in test/frameworks.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { Project } from "../support/project.js";
import { diagnosticsIn, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";

const SOURCE =
  'using Refinements.String;\nexport const text = " a ".squish();\nexport const count: number = text.up();\n';
const WRONG_TYPE = { file: "src/main.ts", line: 3, column: 14, code: 2322 };

describe("the command", () => {
  test("passes on the arguments, the exit code and the NODE_OPTIONS that were set", async () => {
    const project = new Project({
      "first.cjs": 'console.log("first");',
      "main.js": "console.log(process.argv.slice(2).join('|')); process.exitCode = 7;",
    });
    const env = { NODE_OPTIONS: "--require ./first.cjs" };
    expect(await project.cli(["exec", "node", "main.js", "--help", "a b", '"$HOME" & %PATH%'], { env })).toEqual({
      status: 7,
      stdout: 'first\nfirst\n--help|a b|"$HOME" & %PATH%\n',
      stderr: "",
    });
  });

  test("finds the project's own commands from a folder below it", async () => {
    const project = new TypeScriptProject({ "src/main.ts": SOURCE });
    project.link(".bin", project.path("node_modules/typescript/bin"));
    const { stdout } = await project.cli(["exec", "--", "tsc", "--version"], { cwd: project.path("src") });
    expect(stdout).toMatch(/^Version 6\.0\./);
  });

  describe.skipIf(process.platform === "win32")("signals", () => {
    const start = async (script) => {
      const project = new TypeScriptProject({ "main.js": `${script}; setInterval(() => {}, 1e3); console.log("up");` });
      const child = spawn(process.execPath, project.command("exec", ["node", "main.js"]), {
        cwd: project.root,
        detached: true,
      });
      onTestFinished(() => void child.kill());
      await once(child.stdout, "data");
      return child;
    };

    test("reach the tool, which may handle them", async () => {
      const child = await start('process.on("SIGTERM", () => process.exit(5))');
      child.kill("SIGTERM");
      expect(await once(child, "exit")).toEqual([5, null]);
    });

    test("reach it once, whether they are sent to the command or to its whole group, as Ctrl+C is", async () => {
      const child = await start(`let count = 0;
        process.on("SIGINT", () => console.log(++count));
        process.on("SIGTERM", () => process.exit(count))`);
      for (const target of [-child.pid, -child.pid, child.pid, -child.pid, child.pid]) {
        process.kill(target, "SIGINT");
        await once(child.stdout, "data");
        // Two signals that are pending at once would count as one.
        await setTimeout(100);
      }
      child.kill("SIGTERM");
      expect(await once(child, "exit")).toEqual([5, null]);
    });

    test("that end the tool end the command", async () => {
      const child = await start("");
      child.kill("SIGINT");
      expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    });
  });

  const manifestOf = (version) => ({ name: "typescript", version, main: "lib/typescript.js" });
  test.each([
    [{}, [], "Name a command"],
    [{}, ["no-such-command"], 'The command "no-such-command" was not found'],
    [{ "node_modules/typescript/package.json": manifestOf("5.4.5") }, ["node", "-v"], "TypeScript 5.4.5 is installed"],
    [{ "node_modules/typescript/package.json": manifestOf("8.0.0") }, ["node", "-v"], "needs 5.9, 6 or 7"],
    [
      {
        "node_modules/typescript/package.json": manifestOf("6.0.3"),
        "node_modules/typescript/lib/typescript.js": "exports.minified = true;\n".repeat(10_000),
      },
      ["node", "-e", 'require("typescript")'],
      "does not recognise TypeScript 6.0.3",
    ],
  ])("says what is wrong (%#)", async (files, args, message) => {
    const { status, stderr } = await new Project(files).cli(["exec", ...args], { env: { NODE_PATH: "" } });
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

test.each(Object.keys(TYPESCRIPTS))("the tsc of TypeScript %s reads refinements", async (version) => {
  const project = new TypeScriptProject({ "src/main.ts": SOURCE }, TYPESCRIPTS[version]);
  const { status, stdout } = await project.run("exec", "node", "node_modules/typescript/bin/tsc", "--declaration");
  expect([status, diagnosticsIn(stdout)]).toMatchObject([2, [WRONG_TYPE]]);
  expect(project.read("out/main.d.ts")).toContain("const text: string;");
});

test("a tool that uses the API of TypeScript 7 is stopped", async () => {
  const tool =
    'import { API } from "typescript/sync";\ntry { new API(); } catch (error) { console.error(error.message); }';
  const { status, stderr } = await new TypeScriptProject({ "tool.js": tool }, TYPESCRIPTS[7]).run(
    "exec",
    "node",
    "tool.js",
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining("uses TypeScript 7 through its API")]);
});

test.each(["5.9", "6.0"])("a worker's language service and transpileModule on TypeScript %s", async (version) => {
  const project = new TypeScriptProject(
    {
      "src/main.ts": `${SOURCE}text.squish().substr(1);\n`,
      "tool.js": 'import { Worker } from "node:worker_threads";\nnew Worker("./worker.js");',
      "worker.js": `import ts from "typescript";
        import { writeFileSync } from "node:fs";
        const { options, fileNames: [name] } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
        const service = ts.createLanguageService({
          ...ts.sys,
          useCaseSensitiveFileNames: () => true,
          getCompilationSettings: () => options,
          getScriptFileNames: () => [name],
          getScriptVersion: () => "1",
          getProjectVersion: () => "1",
          getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file)),
          getDefaultLibFileName: ts.getDefaultLibFilePath,
        });
        const text = ts.sys.readFile(name);
        const found = [...service.getSemanticDiagnostics(name), ...service.getSuggestionDiagnostics(name)];
        console.log(found.map(({ code, start, length }) => code + " " + text.slice(start, start + length)).join());
        const compilerOptions = { module: "esnext" };
        writeFileSync("out.js", ts.transpileModule(text, { fileName: name, compilerOptions }).outputText + "console.log(count);");`,
    },
    TYPESCRIPTS[version],
  );
  expect(await project.run("exec", "node", "tool.js")).toEqual({
    status: 0,
    stdout: "2322 count,6385 substr\n",
    stderr: "",
  });
  expect((await project.node(["out.js"])).stdout).toBe("A\n");
});

test("a tool's compiler host may be an instance of a class", async () => {
  const tool = `import ts from "typescript";
    const { options, fileNames } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
    class Host {
      #disk = ts.createCompilerHost(options);
      static {
        for (const name of Object.keys(ts.createCompilerHost(options))) {
          this.prototype[name] = function (...args) { return this.#disk[name]?.(...args); };
        }
      }
    }
    const program = ts.createProgram(fileNames, options, new Host());
    program.emit();
    console.log(ts.getPreEmitDiagnostics(program).map(({ code }) => code).join());`;
  const project = new TypeScriptProject({ "src/main.ts": `${SOURCE}console.log(count);`, "tool.js": tool });
  project.write({ "src/console.d.ts": "declare const console: { log(value: unknown): void };" });
  expect(await project.run("exec", "node", "tool.js")).toEqual({ status: 0, stdout: "2322\n", stderr: "" });
  expect((await project.node(["out/main.js"])).stdout).toBe("A\n");
});

test("typescript-eslint still lints the source", async () => {
  const project = new Project(
    {
      "tsconfig.json": { compilerOptions: { module: "nodenext", types: [] } },
      "main.ts":
        'import { Refinements, using } from "ts-refinements";\nusing(Refinements.String);\n"a".up();\ndebugger;\n',
      "eslint.config.js": `import ts from "typescript-eslint";
        const languageOptions = { parser: ts.parser, parserOptions: { project: "./tsconfig.json" } };
        export default [{ files: ["*.ts"], languageOptions, rules: { "no-debugger": "error", "no-void": "error" } }];`,
    },
    ["eslint", "typescript", "typescript-eslint"],
  );
  const { stdout } = await project.cli(["exec", "node", "node_modules/eslint/bin/eslint.js", "-f", "json", "main.ts"]);
  expect(JSON.parse(stdout)[0].messages).toMatchObject([{ ruleId: "no-debugger", line: 4, column: 1 }]);
});
