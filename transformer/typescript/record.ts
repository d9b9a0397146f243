// What a compilation read and reported, kept on the disk so that the next one can be skipped if nothing has changed.
import { readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import type { Compilation, Place, Problem, Project } from "./compiler.js";
import { changedSince, contentStamp, hash, isListing, listingOf } from "./inputs.js";

const OWN_MANIFEST = new URL("../../../package.json", import.meta.url);

/** The file's content. Inputs are relative to it. */
export interface Recorded<Extra> {
  readonly version: string;
  readonly settings: string;
  readonly inputs: Readonly<Record<string, string>>;
  /** Their places have no text. */
  readonly problems: readonly Problem[];
  /** Of the files that have problems. */
  readonly texts: Readonly<Record<string, string>>;
  readonly extra: Extra;
}

/** @template Extra what else its owner keeps in it */
export class CompilationRecord<Extra> {
  readonly version: string;
  /** Absent if there is no such file, or it is not JSON. It has this shape only if it has this version. */
  readonly last: Recorded<Extra> | undefined;
  readonly #settings: string;

  /**
   * @param project may be left out where the record is only read, and its settings are not compared
   * @param request whatever else the result depends on, as JSON
   */
  constructor(
    readonly path: string,
    typescriptVersion: string,
    project?: Project,
    request?: unknown,
  ) {
    this.version = `${typescriptVersion}+ts-refinements.${JSON.parse(readFileSync(OWN_MANIFEST, "utf8")).version}`;
    this.#settings = hash(JSON.stringify([project?.config, project?.options, project?.fileNames, request]));
    try {
      this.last = Object(JSON.parse(readFileSync(path, "utf8")));
    } catch {
      this.last = undefined;
    }
  }

  get hasSameSettings(): boolean {
    return this.last?.version === this.version && this.last.settings === this.#settings;
  }

  changedInput(): string | undefined {
    const inputs = Object.entries(this.last?.inputs ?? {});
    const changed = inputs.find(([name, stamp]) => contentStamp(this.absolute(name)) !== stamp);
    return changed && this.absolute(changed[0]);
  }

  /** The last compilation, without its outputs. */
  replay(): Compilation {
    const { inputs, problems, texts } = this.last!;
    return {
      problems: withTexts(problems, ({ filename }) => texts[filename]!),
      outputs: new Map(),
      inputs: Object.keys(inputs).map((name) => this.absolute(name)),
      found: [],
    };
  }

  /** @param since when the compilation began. A file that has changed since then may have been read before it did. */
  textAfter({ inputs, found, outputs, problems }: Compilation, since: number, extra: Extra): string {
    const read = new Set(found);
    const stamps = [...new Set(inputs)]
      .filter((input) => !outputs.has(input))
      .sort()
      .map((input) => {
        // In this order, so that a change is either after the stamp or noticed.
        const stamp = contentStamp(input);
        const isUncertain = !stamp.startsWith("folder") && changedSince(input, since, read.has(input));
        return [this.relative(input), isUncertain ? "changed" : stamp];
      });
    const texts: Record<string, string> = {};
    const recorded: Recorded<Extra> = {
      version: this.version,
      settings: this.#settings,
      inputs: Object.fromEntries(stamps),
      problems: withTexts(problems, ({ filename, text }) => ((texts[filename] = text), "")),
      texts,
      extra,
    };
    return JSON.stringify(recorded);
  }

  absolute(name: string): string {
    const path = resolve(dirname(this.path), name);
    return name.endsWith("/") ? listingOf(path) : path;
  }

  relative(input: string): string {
    return (relative(dirname(this.path), input).replaceAll("\\", "/") || ".") + (isListing(input) ? "/" : "");
  }
}

function withTexts(problems: readonly Problem[], textOf: (place: Place) => string): Problem[] {
  return problems.map(({ place, related, ...rest }) => ({
    ...rest,
    place: place && { ...place, text: textOf(place) },
    related: related && withTexts(related, textOf),
  }));
}
