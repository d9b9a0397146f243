// The `.tsbuildinfo` of a project on TypeScript 7, whose API neither reads nor writes one. This records enough to skip
// a project in which nothing has changed. Its version is not TypeScript's, so the real tsc takes it for out of date.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { readLeniently } from "../../system/files.js";
import type { Compilation, Project } from "../compiler.js";
import { buildInfoPath } from "../output-paths.js";
import { shownPath } from "../report.js";
import { changedSince } from "../watch.js";

const OWN_MANIFEST = new URL("../../../../package.json", import.meta.url);

/** Paths are relative to the file. */
interface Recorded {
  readonly version: string;
  readonly settings: string;
  readonly hasErrors: boolean;
  readonly inputs: Readonly<Record<string, string>>;
  readonly outputs: readonly string[];
}

export class BuildInfo {
  readonly path: string;
  readonly #version: string;
  readonly #recorded: Partial<Recorded> | undefined;

  constructor(
    private readonly project: Project,
    typescriptVersion: string,
  ) {
    this.path = buildInfoPath(project);
    this.#version = `${typescriptVersion}+ts-refinements.${JSON.parse(readFileSync(OWN_MANIFEST, "utf8")).version}`;
    try {
      this.#recorded = Object(JSON.parse(readLeniently(this.path) ?? ""));
    } catch {
      this.#recorded = undefined;
    }
  }

  get inputs(): string[] {
    return Object.keys(this.#recorded?.inputs ?? {}).map((name) => this.#absolute(name));
  }

  /** Why the project must be built, in the words of `tsc --build --verbose`. `undefined` if it is up to date. */
  reasonToBuild(): string | undefined {
    const [recorded, path] = [this.#recorded, shownPath(this.path)];
    if (!recorded) return `output file '${path}' does not exist`;
    if (recorded.version !== this.#version) {
      return `output for it was generated with version '${recorded.version}' that differs with current version '${this.#version}'`;
    }
    if (recorded.hasErrors) return `buildinfo file '${path}' indicates that program needs to report errors.`;

    const changed = Object.entries(recorded.inputs ?? {}).find(([name, was]) => stampOf(this.#absolute(name)) !== was);
    if (changed) return `output '${path}' is older than input '${shownPath(this.#absolute(changed[0]))}'`;
    if (recorded.settings !== this.#settings())
      return `buildinfo file '${path}' indicates there is change in compilerOptions`;
    const missing = recorded.outputs?.map((name) => this.#absolute(name)).find((name) => !existsSync(name));
    return missing && `output file '${shownPath(missing)}' does not exist`;
  }

  /**
   * The text to write, once the outputs are written.
   *
   * @param since when the compilation began. A file that has changed since then may have been read before it did.
   */
  textAfter({ inputs, outputs, problems }: Compilation, since: number): string {
    const isUncertain = (path: string): boolean => stampOf(path) !== "folder" && changedSince(path, since);
    const stamps = [...new Set(inputs)]
      .filter((path) => !outputs.has(path))
      .sort()
      .map((path) => [this.#relative(path), isUncertain(path) ? "changed" : stampOf(path)]);
    const recorded: Recorded = {
      version: this.#version,
      settings: this.#settings(),
      hasErrors: problems.length > 0,
      inputs: Object.fromEntries(stamps),
      outputs: [...outputs.keys()].map((path) => this.#relative(path)),
    };
    return JSON.stringify(recorded);
  }

  #settings(): string {
    return hash(JSON.stringify([this.project.options, this.project.fileNames]));
  }

  #absolute(name: string): string {
    return resolve(dirname(this.path), name);
  }

  #relative(path: string): string {
    return relative(dirname(this.path), path).replaceAll("\\", "/");
  }
}

function stampOf(path: string): string {
  try {
    return statSync(path).isDirectory() ? "folder" : hash(readFileSync(path));
  } catch {
    return "absent";
  }
}

function hash(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("base64url").slice(0, 22);
}
