// The programs that the playground offers. The first is read from the README, so that the two cannot differ.
import { readdirSync, readFileSync } from "node:fs";

const TITLES = {
  nesting: "String inside Array",
  vectors: "Vectors",
  pairs: "Pairs and +=",
  functions: "Functions as methods",
  "feature-flag": "A feature flag",
  "two-files": "Two files",
  library: "The library",
};

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8").replaceAll("\r\n", "\n");

export function readExamples() {
  const [, first] = /^```ts\n([^]*?)^```/m.exec(read("../README.md"));
  const others = Object.entries(TITLES).map(([id, title]) => {
    const names = new Set(["main.ts", ...readdirSync(new URL(`examples/${id}`, import.meta.url)).sort()]);
    return { id, title, program: Object.fromEntries([...names].map((name) => [name, read(`examples/${id}/${name}`)])) };
  });
  return [{ id: "readme", title: "A first look", program: { "main.ts": first } }, ...others];
}
