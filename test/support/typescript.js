// Projects that are compiled by TypeScript, and what it prints.
import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { isGenerated } from "./conformance.js";
import { NEWER_NODE, Project, ROOT } from "./project.js";

export const PLUGIN = {
  name: "ts-refinements/editor",
  transform: "ts-refinements/transformer",
  transformProgram: true,
};

export const TYPESCRIPTS = {
  5.9: "node_modules/typescript-5",
  "6.0": "node_modules/typescript",
  "7.0": "node_modules/typescript-70",
  7: "node_modules/typescript-7",
};

/** The pairs of ts-patch and TypeScript that are supported. */
export const PATCHED = {
  "ts-patch 3.3, TypeScript 5.9": { patch: "node_modules/ts-patch", typescript: TYPESCRIPTS["5.9"] },
  "ts-patch 3.3, TypeScript 6.0": { patch: "node_modules/ts-patch", typescript: TYPESCRIPTS["6.0"] },
  "ts-patch 4, TypeScript 6.0, Node 22": {
    patch: "test/newer-tools/node_modules/ts-patch",
    typescript: "test/newer-tools/node_modules/typescript",
    node: NEWER_NODE,
    isSkipped: !NEWER_NODE,
  },
};

export function tsconfig(options = {}, rest = {}) {
  const base = { target: "es2022", lib: ["es2023"], module: "nodenext", types: [], strict: true, skipLibCheck: true };
  return {
    compilerOptions: { ...base, rootDir: "src", outDir: "out", plugins: [PLUGIN], ...options },
    include: ["src"],
    ...rest,
  };
}

export class TypeScriptProject extends Project {
  /** @param setup the folder of a TypeScript, or an entry of `PATCHED` */
  constructor(files, setup = TYPESCRIPTS["6.0"]) {
    const { typescript = setup, patch = "node_modules/ts-patch", node = process.execPath } = setup;
    super({ "tsconfig.json": tsconfig(), ...files }, [
      ["typescript", typescript],
      ["ts-patch", patch],
    ]);
    this.runtime = node;
    // A linked ts-patch would otherwise find the TypeScript beside its real folder.
    this.env = { TSP_COMPILER_TS_PATH: join(ROOT, typescript) };
  }

  /** The arguments that make Node run `tspc`, or one of this package's commands. */
  command(name, args) {
    const cli = [this.path("node_modules/ts-refinements/dist/transformer/cli/main.js"), name];
    return [...(name === "tspc" ? [this.path("node_modules/ts-patch/bin/tspc.js")] : cli), ...args];
  }

  run(name, ...args) {
    return this.node(this.command(name, args), { node: this.runtime, env: this.env });
  }

  /** Starts a watcher. Each call of the result resolves to what it printed for its next compilation. */
  watch(name, ...args) {
    const options = { cwd: this.root, env: { ...process.env, ...this.env, NO_COLOR: "1" } };
    const child = spawn(this.runtime, this.command(name, [...args, "--watch"]), options);
    onTestFinished(() => void child.kill());
    const chunks = child.stdout.setEncoding("utf8")[Symbol.asyncIterator]();
    let printed = "";
    const nextRound = async () => {
      const last = "Watching for file changes.";
      while (!printed.includes(last)) {
        const { value, done } = await chunks.next();
        if (done) throw new Error(`The watcher ended.\n${printed}${(await child.stderr.toArray()).join("")}`);
        printed += value;
      }
      const round = printed.slice(0, printed.indexOf(last));
      printed = printed.slice(round.length + last.length);
      return round;
    };
    return Object.assign(nextRound, { stop: () => child.kill() });
  }
}

/** Each `{ file, line, column, code, message }` that a compiler printed. */
export function diagnosticsIn(output) {
  const pattern = /^(\S.*?)\((\d+),(\d+)\): error TS(\d+): (.*(?:\n(?: |hint:).*)*)/gm;
  return [...output.matchAll(pattern)].map(([, file, line, column, code, message]) => ({
    file,
    line: Number(line),
    column: Number(column),
    code: Number(code),
    message,
  }));
}

/** `file:line` for each line of a case that ends in `// error`. */
export function markedLines({ folder }) {
  return readdirSync(folder)
    .filter((name) => /\.[cm]?[jt]sx?$/.test(name) && !isGenerated(name))
    .flatMap((name) =>
      readFileSync(join(folder, name), "utf8")
        .split("\n")
        .flatMap((line, index) => (/\/\/ error\s*$/.test(line) ? [`${name}:${index + 1}`] : [])),
    );
}
