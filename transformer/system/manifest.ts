import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** The path of this package's own package.json. It changes with an upgrade, so caches count it among their inputs. */
export const OWN_MANIFEST: string = createRequire(import.meta.url).resolve("ts-refinements/package.json");

export const OWN_VERSION: string = (JSON.parse(readFileSync(OWN_MANIFEST, "utf8")) as { version: string }).version;
