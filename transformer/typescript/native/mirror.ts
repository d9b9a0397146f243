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
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { isInstalled } from "../../resolve/packages.js";
import { readLeniently } from "../../system/files.js";
import Patch from "../../system/patch.cjs";
import { withSlashes } from "../../system/paths.js";
import type { Files } from "../compiler.js";
import { DECLARATION_FILE } from "../output-paths.js";
import type { Overlay } from "../overlay.js";
import type { ProjectSession } from "./project-session.js";

/** This matches a diagnostic as tsc prints it, with the indented lines that explain it. */
const PRINTED_DIAGNOSTIC = /^(?:.*\(\d+,\d+\): )?error TS\d+: .*\n(?: .*\n)*/gm;

const EMITTED_FILES = new Patch({
  package: "typescript",
  tested: ["7.0"],
  expects: "a line of the form `TSFILE: PATH` for each file that `tsc --listEmittedFiles` writes",
});

/** @param names the files of the session's program */
export function inMirror<Result>(
  opened: ProjectSession,
  names: readonly string[],
  use: (mirror: Mirror) => Result,
): Result {
  const { typescript, overlay, request } = opened;
  const sources = new Set(names.map((name) => resolve(name)));
  const mirror = new Mirror(typescript.executable, overlay, request.config, sources);
  try {
    return use(mirror);
  } finally {
    mirror.remove();
  }
}

class Mirror {
  readonly #root = realpathSync(mkdtempSync(join(tmpdir(), "ts-refinements-")));
  readonly #realPaths = new Map<string, string>();
  readonly #copied = new Set<string>();

  /**
   * @param sources the program's files. A JSON file that is not among them, and is no package.json, is taken for a
   * tsconfig.
   */
  constructor(
    private readonly executable: string,
    private readonly overlay: Overlay,
    private readonly config: string,
    private readonly sources: ReadonlySet<string>,
  ) {}

  /** Gives the files that tsc would write, by their paths in the real project. */
  emit(flags: readonly string[]): Files {
    const { stdout, status } = this.#run(["--noCheck", "--noEmitOnError", "false", "--listEmittedFiles", ...flags]);
    const outputs: Files = new Map();
    for (const [, name] of stdout.matchAll(/^TSFILE: +(.*?)\r?$/gm)) {
      if (!name!.endsWith(".tsbuildinfo")) outputs.set(this.#original(name!), readFileSync(name!, "utf8"));
      // The next run of tsc must not take this output for an input, or for the result of an earlier build.
      rmSync(name!);
    }
    const hasOutput = (name: string): boolean =>
      SCRIPT_FILE.test(name) && !DECLARATION_FILE.test(name) && !isInstalled(name);
    if (status === 0 && [...this.sources].some(hasOutput)) EMITTED_FILES.found(outputs.size > 0);
    return outputs;
  }

  /** Gives what tsc prints under some flags, apart from diagnostics. */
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

  #run(flags: readonly string[]): { stdout: string; status: number | null } {
    // TypeScript reads its own libraries from beside its executable, so they need no copy.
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

  /**
   * Moves the absolute paths of a configuration into the mirror, since an `outDir` or an `include` would lead tsc out
   * of it. `sourceRoot` and `mapRoot` stay, because tsc only copies them into its output.
   */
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

  /** On Windows the drive's letter becomes a folder, and the shares of the network are in the folder `UNC`. */
  #mirrored(path: string): string {
    return join(
      this.#root,
      resolve(path).replace(/^(\w):|^\\(?=\\)/, (_, drive = "UNC") => drive),
    );
  }

  #original(mirrored: string): string {
    const path = relative(this.#root, mirrored);
    return resolve(process.platform === "win32" ? path.replace(/^(\w)\\/, "$1:\\").replace(/^UNC/, "\\") : sep + path);
  }
}
