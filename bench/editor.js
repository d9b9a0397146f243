// How long an editor waits: `ts-refinements lsp` on a generated project, against TypeScript 7's own server on its twin.
import { mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Client, COMMAND } from "../test/support/lsp.js";
import { generate } from "./check.js";
import { printTable, times } from "./support.js";

const EDITS = 21;
const TARGET_MILLISECONDS = 200;
const FILE = "src/file7.ts";
const MEASURES = {
  open: "start, open a file, get its diagnostics",
  edit: "edit, get diagnostics",
  complete: "type a dot, get completions",
  rare: "the first search for references, of a name in one file",
  search: "the next, of a name in every file",
  later: "edit after that search, get diagnostics",
};

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

async function median(action) {
  const all = [];
  for (let round = 0; round < EDITS; round++) all.push(await timed(() => action(round)));
  return all.sort((a, b) => a - b)[EDITS >> 1];
}

async function measure(root, command) {
  const text = readFileSync(join(root, FILE), "utf8");
  const client = new Client(root, command);
  const expect = (isRight, what) => {
    if (!isRight) throw new Error(`The server in ${root} gave the wrong ${what}.`);
  };
  const edit = async (round) => {
    client.type(FILE, `${text}\nexport const wrong${round}: string = f0("a", ${round}, new Money(1)).next;`);
    expect((await client.diagnostics(FILE)).map(({ marked }) => marked).join() === `wrong${round}`, "diagnostics");
  };
  const complete = async (round) => {
    const place = client.type(FILE, `${text}\n"${round}".‸`);
    expect((await client.request("textDocument/completion", place)).items.length > 40, "completions");
  };
  const search = async (name, moreThan) => {
    const place = client.type(FILE, `${text}\nexport const rare = f0;`.replace(name, `‸${name}`));
    const found = await client.request("textDocument/references", { ...place, context: { includeDeclaration: true } });
    expect(found.length > moreThan, "references");
  };
  try {
    return {
      open: await timed(() => client.initialize({ textDocument: { diagnostic: {} } }).then(() => edit(EDITS))),
      edit: await median(edit),
      complete: await median(complete),
      rare: await timed(() => search("rare", 0)),
      search: await timed(() => search("Money", 2000)),
      later: await median(edit),
    };
  } finally {
    await client.close();
  }
}

/** Prints the table. @returns the targets that were missed */
export async function run() {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "bench-")));
  try {
    const project = (style) => generate(join(scratch, style), style, "typescript-7");
    const plain = await measure(project("plain"), ["node_modules/typescript/bin/tsc", "--lsp", "--stdio"]);
    const refined = await measure(project("two-pass"), COMMAND);
    const shown = (milliseconds) => `${milliseconds.toFixed(0)} ms`;
    console.log(`An editor on 200 files, with TypeScript 7. Edits are the median of ${EDITS}`);
    printTable(
      ["measure", "tsc --lsp", "ts-refinements lsp"],
      Object.entries(MEASURES).map(([key, name]) => [
        name,
        shown(plain[key]),
        `${shown(refined[key])}, ${times(refined[key] / plain[key])}`,
      ]),
    );
    return ["edit", "complete", "later"]
      .filter((key) => refined[key] > TARGET_MILLISECONDS)
      .map((key) => `${MEASURES[key]}: ${shown(refined[key])}, and the target is ${shown(TARGET_MILLISECONDS)}`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
