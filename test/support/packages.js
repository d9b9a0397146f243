import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project.js";

const { dependencies } = JSON.parse(readFileSync(join(ROOT, "test/packages/package.json"), "utf8"));

/** The published packages that the recipes refine, with their types, as the `tools` of a `Project`. */
export const PACKAGES = Object.keys(dependencies).map((name) => [name, `test/packages/node_modules/${name}`]);
