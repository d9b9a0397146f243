import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project.js";

export const page = readFileSync(join(ROOT, "docs/setup.md"), "utf8");

/** The blocks of code, by the file that the first line of each names. */
export const blocks = Object.fromEntries(
  [...page.matchAll(/^```(?:js|jsonc|toml)\n(?:\/\/|#) (\S+)\n([^]*?)^```/gm)].map(([, file, code]) => [file, code]),
);
