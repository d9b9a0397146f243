// After each of a random series of edits, a build that reuses earlier work reports and writes what a cold one does.
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, inject, test } from "vitest";
import { settings } from "../properties/settings.js";
import { linkDependencies } from "../support/install.js";
import { diagnosticsIn, PATCHED, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";
import { CHOICES, filesFor } from "./edited-project.js";

/** A later release of this package, which compiles each refined file differently. */
function laterRelease() {
  const modules = join(mkdtempSync(join(inject("scratch"), "release-")), "node_modules");
  const folder = join(modules, "ts-refinements");
  cpSync(inject("installed"), folder, { recursive: true });
  linkDependencies(modules);
  const replace = (name, pattern, replacement) => {
    const text = readFileSync(join(folder, name), "utf8");
    expect(text).toMatch(pattern);
    writeFileSync(join(folder, name), text.replace(pattern, replacement));
  };
  replace("package.json", /"version": "/, "$&10");
  replace("dist/transformer/compile.js", /this\.code = [\w.]+/, '$& + "\\nvoid 2;"');
  return folder;
}

/** A project that follows the edits, and is compiled in one way. */
class Follower {
  #files = {};
  #release = inject("installed");
  #printed;
  #stop;

  constructor(setup, command, mode) {
    Object.assign(this, { project: new TypeScriptProject({}, setup), command, mode });
  }

  /** The edits fall between two rounds of a watcher or within one, as it happens. */
  async edit(files, release) {
    const { project } = this;
    for (const [name, text] of Object.entries(files)) {
      if (text === undefined) project.remove(name);
      else if (text !== this.#files[name]) project.write({ [name]: text });
    }
    this.#files = files;
    if (this.mode === "cold")
      for (const name of ["out", "tsconfig.tsbuildinfo", "node_modules/.cache"]) project.remove(name);
    if (release !== this.#release) {
      // A watcher has to be started again after an upgrade, and then finds what the one before has left on the disk.
      await this.#stop?.();
      project.remove("node_modules/ts-refinements");
      project.link("ts-refinements", (this.#release = release));
    }
    if (this.mode === "watch" && !this.#stop) this.#watch();
  }

  /** @param names the outputs of interest. As under tsc, those of a deleted source stay. */
  async result(names) {
    const { project } = this;
    const printed = this.#printed ?? (await project.run(this.command).then(({ stdout, stderr }) => stdout + stderr));
    const written = existsSync(project.path("out")) ? readdirSync(project.path("out")) : [];
    const outputs = written
      .filter((name) => names?.includes(name) ?? true)
      .map((name) => [name, project.read(`out/${name}`)]);
    return { diagnostics: diagnosticsIn(printed.replaceAll(project.root, "")), outputs: Object.fromEntries(outputs) };
  }

  #watch() {
    this.#printed = "";
    const nextRound = this.project.watch(this.command);
    const follow = async () => {
      for (;;) this.#printed = await nextRound();
    };
    // A watcher that ends by itself makes the comparison fail.
    const ended = follow().catch(({ message }) => (this.#printed = `watcher(1,1): error TS0: ${message}`));
    this.#stop = () => ((this.#stop = undefined), nextRound.stop(), ended);
  }
}

/** These choices change only the text of a source, so a watcher keeps its program when several change at once. */
const TEXTS = ["member", "barrel", "farType", "body", "augmentation", "constEnum", "usesRefinements"];

/** Every choice changes once in a series, in a random order, and then a few more steps change several together. */
function seriesOf({ seed, numRuns }) {
  const names = Object.keys(CHOICES);
  const order = fc.shuffledSubarray(names, { minLength: names.length });
  const more = fc.array(
    fc.oneof(...[TEXTS, TEXTS, names].map((each) => fc.subarray(each, { minLength: 2, maxLength: 5 }))),
    {
      minLength: numRuns,
      maxLength: numRuns,
    },
  );
  const [[first, second, steps]] = fc.sample(fc.tuple(order, more, fc.infiniteStream(fc.nat())), {
    seed,
    numRuns: 1,
    unbiased: true,
  });
  let indexes = Object.fromEntries(names.map((name) => [name, 0]));
  return [[], ...first.map((name) => [name]), ...second].map((changed) => {
    indexes = { ...indexes, fault: 0 };
    for (const name of changed) {
      const count = CHOICES[name].length;
      indexes[name] = (indexes[name] + 1 + (steps.next().value % (count - 1))) % count;
    }
    return { changed, choices: Object.fromEntries(names.map((each) => [each, CHOICES[each][indexes[each]]])) };
  });
}

const WAYS = [
  ["tsc, TypeScript 6.0", TYPESCRIPTS["6.0"], "tsc", ["incremental", "watch"]],
  ["build, TypeScript 5.9", TYPESCRIPTS["5.9"], "build", ["incremental", "watch"]],
  ["tsc, TypeScript 7", TYPESCRIPTS[7], "tsc", ["incremental", "watch"]],
  // These share nearly all their code with the ways above, so only `npm run fuzz` spends time on them.
  ...(process.env.FUZZ_SCALE
    ? [
        ["tspc", PATCHED["ts-patch 3.3, TypeScript 5.9"], "tspc", ["incremental", "watch"]],
        ["tsc, TypeScript 7.0", TYPESCRIPTS["7.0"], "tsc", ["incremental", "watch"]],
        ["check, TypeScript 7", TYPESCRIPTS[7], "check", ["incremental", "watch"]],
      ]
    : []),
];

test.for(WAYS)("%s", { timeout: 3_600_000 }, async ([, setup, command, modes]) => {
  const releases = { 1: inject("installed"), 2: laterRelease() };
  const cold = new Follower(setup, command, "cold");
  const followers = modes.map((mode) => new Follower(setup, command, mode));
  const results = new Set();

  for (const [step, { changed, choices }] of seriesOf(settings(3)).entries()) {
    const [files, release] = [filesFor(choices), releases[choices.release]];
    for (const each of [cold, ...followers]) await each.edit(files, release);
    const expected = await cold.result();
    results.add(JSON.stringify(expected));
    for (const follower of followers) {
      const message = `${follower.mode}, step ${step}, after a change of ${changed} in ${JSON.stringify(choices)}`;
      const actual = () => follower.result(Object.keys(expected.outputs));
      if (follower.mode === "watch") await expect.poll(actual, { message, timeout: 30_000 }).toEqual(expected);
      else expect(await actual(), message).toEqual(expected);
    }
  }
  // The comparisons would show nothing if the edits had no effect.
  expect(results.size).toBeGreaterThan(command === "check" ? 5 : 10);
});
