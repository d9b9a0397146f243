// What refinements add to a type check: `check` on a generated project, against plain `tsc` on its twin of functions.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { printTable, race, ROOT, times } from "./support.js";

const [FILES, FUNCTIONS, SITES_PER_FUNCTION] = [200, 5, 10];
const ROUNDS = 3;
const TYPESCRIPTS = { 5.9: "typescript-5", "6.0": "typescript", 7: "typescript-7" };
const TARGETS = { refined: 2, "two-pass": 2, untouched: 1.1 };

const MEMBERS = `
export class Money { constructor(readonly cents: number) {} }
export function shout(self: string, times: number): string { return self.toUpperCase() + "!".repeat(times); }
export function words(self: string): string[] { return self.split(" "); }
export function second<T>(self: readonly T[]): T | undefined { return self[1]; }
export function collect<T, U>(self: readonly T[], map: (item: T) => U): U[] { return self.map(map); }
export function total(self: readonly number[]): number { return self.reduce((a, b) => a + b, 0); }
export function plus(self: Money, other: Money): Money { return new Money(self.cents + other.cents); }
`;
const KIT = `import { refine, refinement } from "ts-refinements";
${MEMBERS.replaceAll("self:", "this:").replaceAll("self.", "this.").replaceAll("self[", "this[")}
export const Kit = refinement(
  refine(String, { shout, words }),
  refine(Array, { second, collect, total }),
  refine(Money, { "+": plus }),
);`;

/** Ten sites: a chain, generics, a callback, an optional chain, an operator, and one operator that stays native. */
const BODIES = {
  refined: `const loud = text.shout(1).shout(count);
  const sizes = loud.words().collect((word) => word.shout(2).length);
  const next = sizes.second() ?? nick?.shout(3).length ?? 0;
  const sum = price + new Money(sizes.total());
  return { loud, sum, next: next + 1 };`,
  plain: `const loud = shout(shout(text, 1), count);
  const sizes = collect(words(loud), (word) => shout(word, 2).length);
  const next = second(sizes) ?? (nick === undefined ? undefined : shout(nick, 3).length) ?? 0;
  const sum = plus(price, new Money(total(sizes)));
  return { loud, sum, next: next + 1 };`,
};
// Nothing in the text tells the type of this left operand, so every file needs a second pass.
BODIES["two-pass"] = BODIES.refined.replace("next + 1", "next + count");
const HEADS = {
  refined: 'import { Kit, Money } from "./kit.js";\nusing Kit;',
  plain: 'import { collect, Money, plus, second, shout, total, words } from "./kit.js";',
};

export function generate(folder, style, typescript) {
  const compilerOptions = {
    target: "es2022",
    module: "nodenext",
    types: [],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
  };
  const files = {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    "src/kit.ts": style === "plain" ? MEMBERS : KIT,
  };
  for (let file = 0; file < FILES; file++) {
    const functions = Array.from(
      { length: FUNCTIONS },
      (_, index) =>
        `export function f${index}(text: string, count: number, price: Money, nick?: string) {\n  ${BODIES[style]}\n}`,
    );
    files[`src/file${file}.ts`] = [HEADS[style] ?? HEADS.refined, ...functions].join("\n");
  }
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/ts-refinements"), "junction");
  symlinkSync(join(ROOT, "node_modules", typescript), join(folder, "node_modules/typescript"), "junction");
  return folder;
}

function succeed(cwd, args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`${args.join(" ")} failed in ${cwd}:\n${stdout}${stderr}`);
}

/** Prints the table. @returns the targets that were missed */
export async function run() {
  const scratch = mkdtempSync(join(tmpdir(), "bench-"));
  const check = [join(ROOT, "dist/transformer/cli/main.js"), "check"];
  const [rows, missed] = [[], []];
  try {
    for (const [version, typescript] of Object.entries(TYPESCRIPTS).sort()) {
      const [plain, refined, twoPass] = ["plain", "refined", "two-pass"].map((style) =>
        generate(join(scratch, style + version), style, typescript),
      );
      const actions = {
        tsc: () => succeed(plain, ["node_modules/typescript/bin/tsc"]),
        refined: () => succeed(refined, check),
        "two-pass": () => succeed(twoPass, check),
        untouched: () => succeed(plain, check),
      };
      const best = race(actions, ROUNDS);
      const seconds = (name) => `${(best[name] / 1000).toFixed(2)} s`;
      const ratio = (name) => times(best[name] / best.tsc);
      rows.push([version, seconds("tsc"), ...Object.keys(TARGETS).map((name) => `${seconds(name)}, ${ratio(name)}`)]);
      for (const [name, target] of Object.entries(TARGETS)) {
        const miss = `check of the ${name} project, TypeScript ${version}: ${ratio(name)} tsc, and the target is ${target}×`;
        if (best[name] > target * best.tsc) missed.push(miss);
      }
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  console.log(`Checking ${FILES} files with ${FILES * FUNCTIONS * SITES_PER_FUNCTION} sites, best of ${ROUNDS}`);
  printTable(["TypeScript", "tsc", "check", "check, two passes", "check, no `using`"], rows);
  return missed;
}
