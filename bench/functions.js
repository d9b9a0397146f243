// A whole module as methods: date-fns through `refine.functions`, beside the same calls written plainly.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { transform } from "../dist/transformer/index.js";
import { Client, COMMAND } from "../test/support/lsp.js";
import { Server } from "../test/support/tsserver.js";
import { printTable, race, ROOT, times } from "./support.js";

const [FILES, FUNCTIONS, ROUNDS, KEYSTROKES] = [100, 5, 3, 11];
const KIT = 'import { refine } from "ts-refinements";\nimport * as dates from "date-fns";\n';
const STYLES = {
  plain: {
    kit: 'export * from "date-fns";',
    head: 'import { addDays, format, isBefore, startOfMonth } from "./kit.js";',
    body: 'isBefore(date, 0) ? "" : format(startOfMonth(addDays(date, days)), "yyyy")',
  },
  listed: {
    kit: `${KIT}const { addDays, format, isBefore, startOfMonth } = dates;
export const Dates = refine.functions(Date, { addDays, format, isBefore, startOfMonth });`,
    head: 'import { Dates } from "./kit.js";\nusing Dates;',
    body: 'date.isBefore(0) ? "" : date.addDays(days).startOfMonth().format("yyyy")',
  },
};
STYLES.whole = { ...STYLES.listed, kit: `${KIT}export const Dates = refine.functions(Date, dates);` };

function generate(root, { kit, head, body }, typescript) {
  for (const folder of ["src", "node_modules"]) mkdirSync(join(root, folder), { recursive: true });
  const links = {
    "ts-refinements": "",
    typescript: `node_modules/${typescript}`,
    "date-fns": "test/packages/node_modules/date-fns",
  };
  for (const [name, target] of Object.entries(links))
    symlinkSync(join(ROOT, target), join(root, "node_modules", name), "junction");
  const plugins = [{ name: "ts-refinements/editor" }];
  const compilerOptions = {
    target: "es2022",
    module: "nodenext",
    types: [],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    plugins,
  };
  const functions = Array.from(
    { length: FUNCTIONS },
    (_, n) => `export const f${n} = (date: Date, days: number) => ${body};`,
  );
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
  writeFileSync(join(root, "src/kit.ts"), kit);
  for (let n = 0; n < FILES; n++) writeFileSync(join(root, `src/file${n}.ts`), [head, ...functions].join("\n"));
  return root;
}

function compile(root) {
  for (const name of ["kit", ...Array.from({ length: FILES }, (_, n) => `file${n}`)]) {
    const filename = join(root, `src/${name}.ts`);
    transform(readFileSync(filename, "utf8"), { filename });
  }
}

function check(root, style) {
  const command = style === "plain" ? ["node_modules/typescript/bin/tsc"] : [COMMAND[0], "check"];
  const { status, stdout } = spawnSync(process.execPath, command, { cwd: root, encoding: "utf8" });
  if (status !== 0) throw new Error(stdout);
}

/** The median time from typing a dot to having its completions. */
async function complete(root, style, typescript) {
  const text = readFileSync(join(root, "src/file7.ts"), "utf8");
  const isNative = typescript === "typescript-7";
  const editor = isNative ? new Client(root) : new Server({ root, path: (name) => join(root, name) });
  if (isNative) await editor.initialize({});
  const all = [];
  for (let round = 0; round < KEYSTROKES; round++) {
    const start = performance.now();
    const place = await editor.type("src/file7.ts", `${text}\nnew Date(${round}).‸`);
    const { items, entries } = await editor.request(isNative ? "textDocument/completion" : "completionInfo", place);
    all.push(performance.now() - start);
    const hasFunction = (items ?? entries).some(({ label, name }) => (label ?? name) === "addDays");
    if (hasFunction === (style === "plain")) throw new Error(`The completions in ${root} are wrong.`);
  }
  await editor.close();
  return all.sort((a, b) => a - b)[KEYSTROKES >> 1];
}

/** Prints the table. It has no targets. */
export async function run() {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "bench-")));
  const styles = Object.keys(STYLES);
  const rows = {};
  try {
    for (const [version, typescript] of [
      ["6.0", "typescript"],
      ["7.1", "typescript-7"],
    ]) {
      const roots = new Map(
        styles.map((style) => [style, generate(join(scratch, version, style), STYLES[style], typescript)]),
      );
      const each = (action) =>
        Object.fromEntries(styles.map((style) => [style, () => action(roots.get(style), style)]));
      rows.compile ??= race(each(compile), ROUNDS);
      rows[`check, ${version}`] = race(each(check), ROUNDS);
      const completion = (rows[`complete, ${version}`] = {});
      for (const style of styles) completion[style] = await complete(roots.get(style), style, typescript);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  console.log(`date-fns in ${FILES} files`);
  printTable(
    ["measure", "plain calls", "4 functions listed", "the whole module", "whole to listed"],
    Object.entries(rows).map(([name, row]) => [
      name,
      ...styles.map((style) => `${row[style].toFixed(0)} ms`),
      times(row.whole / row.listed),
    ]),
  );
  return [];
}
