// This file is CommonJS, because code that `exec` preloads in every process patches tools too.
/* eslint-disable @typescript-eslint/no-require-imports -- this file is CommonJS */
import SetupError = require("./setup-error.cjs");

interface Description {
  /** The npm package that is patched. */
  readonly package: string;
  /** The versions of the package that the tests run, oldest first, each as npm takes it after an `@`. */
  readonly tested: readonly string[];
  /** What the patch needs to find in the package, as a noun phrase. */
  readonly expects: string;
}

/**
 * A reliance on something that another tool does not promise, such as a private function, a path or a plugin's name.
 * A new release of the tool may take that away, and the user must then get an error and not a wrong build.
 * docs/patches.md has a row for each patch.
 */
class Patch {
  constructor(readonly description: Description) {}

  /**
   * Returns what the patch looked for, and stops if that is missing. Call it only where the package is in use.
   *
   * @param detail a sentence to add to the error
   */
  found<Found>(value: Found | false | null | undefined, detail?: string): Found {
    if (value === undefined || value === null || value === false) throw this.failure(detail);
    return value;
  }

  /** Makes the error that `found` throws, for a caller that has to report it in another way. */
  failure(detail?: string): SetupError {
    const { package: name, tested, expects } = this.description;
    const problem = `ts-refinements cannot work with this version of ${name}. It looks for ${expects}, and did not find that.`;
    return new SetupError(
      detail ? `${problem} ${detail}` : problem,
      `Upgrade ts-refinements, or install a version that it is tested with: \`npm install --save-dev ${name}@${tested.at(-1)}\`.`,
    );
  }

  /** Replaces the matches of a pattern in the tool's text, and stops if there is none. */
  replace(text: string, pattern: RegExp, replacer: (match: string, ...groups: string[]) => string): string {
    this.found(text.search(pattern) >= 0);
    return text.replace(pattern, replacer);
  }
}

export = Patch;
