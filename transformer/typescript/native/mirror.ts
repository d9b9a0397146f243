// A temporary copy of all that TypeScript read for a project, with the overlay's texts, in which the real tsc can run.
// It does what the API cannot: emitting on 7.0, and reports such as `--explainFiles`.
import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { visit } from "jsonc-parser";
import { readLeniently } from "../../system/files.js";
import type { Files } from "../compiler.js";
import type { Overlay } from "../overlay.js";

/** A diagnostic as tsc prints it, with the indented lines of its chain. */
const PRINTED_DIAGNOSTIC = /^(?:.*\(\d+,\d+\): )?error TS\d+: .*\n(?: .*\n)*/gm;

const withSlashes = (path: string): string => path.replaceAll(sep, "/");

export class Mirror {
  readonly #root = realpathSync(mkdtempSync(join(tmpdir(), "ts-refinements-")));
  readonly #realPaths = new Map<string, string>();
  readonly #copied = new Set<string>();

  /** @param sources the program's files. Any other JSON file but a package.json is taken for a configuration. */
  constructor(
    private readonly executable: string,
    private readonly overlay: Overlay,
    private readonly config: string,
    private readonly sources: ReadonlySet<string>,
  ) {}

  /** What tsc would write, by the paths in the real project. */
  emit(flags: readonly string[]): Files {
    const { stdout } = this.#run(["--noCheck", "--noEmitOnError", "false", "--listEmittedFiles", ...flags]);
    const outputs: Files = new Map();
    for (const [, name] of stdout.matchAll(/^TSFILE: +(.*?)\r?$/gm)) {
      if (!name!.endsWith(".tsbuildinfo")) outputs.set(this.#original(name!), readFileSync(name!, "utf8"));
      // The next run must not take it for an input, or for the result of an earlier build.
      rmSync(name!);
    }
    return outputs;
  }

  /** What tsc prints under some flags, apart from diagnostics. */
  report(flags: readonly string[]): string {
    const { stdout } = this.#run(["--noEmit", "--listEmittedFiles", "false", ...flags]);
    const library = (cwd: string): string => withSlashes(relative(cwd, dirname(this.executable)));
    return stdout
      .replace(PRINTED_DIAGNOSTIC, "")
      .replaceAll(library(this.#mirrored(process.cwd())), library(process.cwd()))
      .replaceAll(withSlashes(this.#mirrored(process.cwd())), withSlashes(process.cwd()))
      .replaceAll(withSlashes(this.#root), "");
  }

  remove(): void {
    rmSync(this.#root, { recursive: true, force: true });
  }

  #run(flags: readonly string[]): { stdout: string } {
    // TypeScript reads its own libraries from beside its executable.
    const libraries = dirname(this.executable) + sep;
    for (const path of this.overlay.consulted) if (!path.startsWith(libraries)) this.#copy(path);
    const cwd = this.#mirrored(this.#followLinks(process.cwd()));
    mkdirSync(cwd, { recursive: true });

    const args = ["--project", this.#mirrored(this.config), "--pretty", "false", ...flags];
    const result = spawnSync(this.executable, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
    // Diagnostics go to the standard output, so anything on the other stream is a crash.
    if (result.error || result.signal || result.stderr) {
      throw result.error ?? new Error(`tsc failed (${result.signal ?? result.status}).\n${result.stderr}`);
    }
    return result;
  }

  #copy(path: string): void {
    const replaced = this.overlay.readFile(path);
    if (replaced === undefined && (this.#copied.has(path) || !existsSync(path))) return;
    this.#copied.add(path);
    const target = this.#mirrored(this.#followLinks(path));
    if (replaced === undefined && statSync(path).isDirectory()) return void mkdirSync(target, { recursive: true });

    mkdirSync(dirname(target), { recursive: true });
    const isConfig = path.endsWith(".json") && basename(path) !== "package.json" && !this.sources.has(path);
    if (isConfig) writeFileSync(target, this.#withMirroredPaths(replaced ?? readLeniently(path) ?? ""));
    else if (replaced === undefined) copyFileSync(path, target);
    else writeFileSync(target, replaced);
  }

  /** Follows the links to folders in a path, and makes the same links in the mirror. */
  #followLinks(path: string): string {
    let real = this.#realPaths.get(path);
    if (real !== undefined) return real;
    real = dirname(path) === path ? path : join(this.#followLinks(dirname(path)), basename(path));
    if (existsSync(real) && lstatSync(real).isSymbolicLink() && statSync(real).isDirectory()) {
      const link = this.#mirrored(real);
      real = realpathSync(real);
      for (const folder of [dirname(link), this.#mirrored(real)]) mkdirSync(folder, { recursive: true });
      if (!existsSync(link)) symlinkSync(this.#mirrored(real), link, "junction");
    }
    this.#realPaths.set(path, real);
    return real;
  }

  /** An absolute `outDir` or `include` would lead tsc out of the mirror. The two options for maps are only copied. */
  #withMirroredPaths(json: string): string {
    let [result, copied] = ["", 0];
    visit(json, {
      onLiteralValue: (value, offset, length, _line, _column, keys) => {
        if (typeof value !== "string" || !isAbsolute(value) || /^(?:source|map)Root$/.test(`${keys().at(-1)}`)) return;
        result += json.slice(copied, offset) + JSON.stringify(withSlashes(this.#mirrored(value)));
        copied = offset + length;
      },
    });
    return result + json.slice(copied);
  }

  /** On Windows the drive's letter becomes a folder. */
  #mirrored(path: string): string {
    return join(this.#root, resolve(path).replace(/^(\w):/, "$1"));
  }

  #original(mirrored: string): string {
    const path = relative(this.#root, mirrored);
    return resolve(process.platform === "win32" ? path.replace(/^(\w)\\/, "$1:\\") : sep + path);
  }
}
