// What a compilation read, wrote and reported, kept on the disk so that the next can be skipped if nothing has changed.
// `check`, `build`, and `tsc` on TypeScript 7 all keep this record, each in a place of its own.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { OWN_VERSION } from "../system/manifest.js";
import { withSlashes } from "../system/paths.js";
import { writeFiles } from "../system/write.js";
import type { Compilation, Files, Place, Problem, Project, Request } from "./compiler.js";
import { changedSince, contentStamp, entriesStamp, hash, holds, isListing, listingOf } from "./inputs.js";
import { hasCompileError } from "./place-diagnostics.js";

/** Only an output that is not written has its text. */
type Output = [name: string, hash: string, text?: string];

/** The content of a record. The names of inputs and outputs are relative to the record's folder. */
interface Recorded {
  readonly version: string;
  readonly settings: string;
  /** The stamp of each input's content. */
  readonly inputs: Readonly<Record<string, string>>;
  /** The stamp of each folder that was searched for root files, if all of those folders are known. */
  readonly searched?: [folder: string, stamp: string][];
  readonly outputs: Output[];
  readonly isEmitBlocked?: boolean;
  /** The places of these problems have no text, because `texts` has that of each file once. */
  readonly problems: readonly Problem[];
  readonly texts: Readonly<Record<string, string>>;
}

export interface RecordOptions {
  readonly typescriptVersion: string;
  /** Without the project, the searched folders tell whether its root files are the same. */
  readonly project?: Project;
  readonly upstream?: Files;
  /** Every folder that TypeScript searches for root files. */
  readonly searched?: readonly string[];
  /** What `check` or `build` wanted, if the record is their cache. It is no error if a cache cannot be written. */
  readonly cacheOf?: Request["wanted"];
}

/** Why a recorded compilation cannot stand for a new one. */
export type Staleness =
  | { readonly cause: "absent" | "errors" | "settings" }
  | { readonly cause: "version"; readonly recorded: string }
  | { readonly cause: "input" | "output"; readonly path: string };

export class BuildRecord {
  /** This is never TypeScript's own version, so the real tsc takes a `.tsbuildinfo` with it for out of date. */
  readonly version: string;
  readonly #settings: string;
  /** The file has this shape only if it has this version. */
  readonly #last: Recorded | undefined;

  constructor(
    readonly path: string,
    private readonly options: RecordOptions,
  ) {
    const { typescriptVersion, project, upstream = [] } = options;
    this.version = `${typescriptVersion}+ts-refinements.${OWN_VERSION}`;
    this.#settings = hash(JSON.stringify([project?.config, project?.options, project?.fileNames, [...upstream]]));
    try {
      this.#last = Object(JSON.parse(readFileSync(path, "utf8")));
    } catch {
      // A record that is missing or cut short only means that the project is compiled.
    }
  }

  /**
   * Returns `undefined` if the project is up to date.
   *
   * @param replaysErrors whether errors that still hold may be repeated, which `tsc --build` never does
   */
  staleness(replaysErrors = true): Staleness | undefined {
    const last = this.#last;
    if (!last) return { cause: "absent" };
    if (last.version !== this.version) return { cause: "version", recorded: last.version };
    if (replaysErrors ? hasCompileError(last.problems) : last.problems.length > 0) return { cause: "errors" };
    if (!this.options.project && !last.searched?.every(([folder, stamp]) => entriesStamp(folder) === stamp)) {
      return { cause: "settings" };
    }

    const changed = Object.entries(last.inputs).find(([name, stamp]) => contentStamp(this.#absolute(name)) !== stamp);
    if (changed) return { cause: "input", path: this.#absolute(changed[0]) };
    if (this.options.project && last.settings !== this.#settings) return { cause: "settings" };
    // tsc leaves an output that another tool has changed since, and `build` restores it.
    const isThere = this.options.cacheOf ? holds : existsSync;
    const missing = last.outputs.find(
      ([name, textHash, text]) => text === undefined && !isThere(this.#absolute(name), textHash),
    );
    return missing && { cause: "output", path: this.#absolute(missing[0]) };
  }

  /** Gives the last compilation of a project that is up to date, with the outputs whose texts the record holds. */
  replay(): Compilation {
    const { inputs, outputs, problems, texts, isEmitBlocked } = this.#last!;
    return {
      problems: withTexts(problems, ({ filename }) => texts[filename]!),
      outputs: new Map(outputs.flatMap(([name, , text]) => (text === undefined ? [] : [[this.#absolute(name), text]]))),
      kept: new Map(outputs.map(([name, textHash]) => [this.#absolute(name), textHash])),
      inputs: Object.keys(inputs).map((name) => this.#absolute(name)),
      found: [],
      isEmitBlocked,
    };
  }

  /** @param since when the compilation began. It may have read an older state of a file that has changed since then. */
  save({ inputs, found, outputs, kept, problems, isEmitBlocked }: Compilation, since: number): void {
    const { cacheOf, searched } = this.options;
    const read = new Set(found);
    const stamps = [...new Set(inputs)]
      .filter((input) => !outputs.has(input) && !kept.has(input))
      .sort()
      .map((input) => {
        // The stamp is taken before the time is tested, so a change between the two cannot go unnoticed.
        const stamp = contentStamp(input);
        const isUncertain = !stamp.startsWith("folder") && changedSince(input, since, read.has(input));
        return [this.#relative(input), isUncertain ? "changed" : stamp];
      });
    const texts: Record<string, string> = {};
    const recorded: Recorded = {
      version: this.version,
      settings: this.#settings,
      inputs: Object.fromEntries(stamps),
      searched: searched?.map((folder) => {
        const stamp = entriesStamp(folder);
        return [folder, changedSince(listingOf(folder), since) ? "changed" : stamp];
      }),
      outputs: [
        ...[...kept].map(([name, textHash]): Output => [this.#relative(name), textHash]),
        ...[...outputs].map(([name, text]): Output => {
          return cacheOf === "declarations"
            ? [this.#relative(name), hash(text), text]
            : [this.#relative(name), hash(text)];
        }),
      ],
      isEmitBlocked,
      problems: withTexts(problems, ({ filename, text }) => ((texts[filename] = text), "")),
      texts,
    };
    try {
      writeFiles(new Map([[this.path, JSON.stringify(recorded)]]));
    } catch (error) {
      if (!cacheOf || !(error as NodeJS.ErrnoException).syscall) throw error;
    }
  }

  #absolute(name: string): string {
    const path = resolve(dirname(this.path), name);
    return name.endsWith("/") ? listingOf(path) : path;
  }

  #relative(input: string): string {
    return (withSlashes(relative(dirname(this.path), input)) || ".") + (isListing(input) ? "/" : "");
  }
}

function withTexts(problems: readonly Problem[], textOf: (place: Place) => string): Problem[] {
  return problems.map(({ place, related, ...rest }) => ({
    ...rest,
    place: place && { ...place, text: textOf(place) },
    related: related && withTexts(related, textOf),
  }));
}
