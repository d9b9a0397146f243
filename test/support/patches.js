// The patches that the source declares.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "@babel/parser";
import { traverseFast } from "@babel/types";
import { globSync } from "tinyglobby";
import { ROOT } from "./project.js";

/** Each is `{ file, name, package, tested, expects }`, where `file` counts from `transformer/` and `name` is its constant's. */
export function declaredPatches() {
  const cwd = join(ROOT, "transformer");
  return globSync("**/*.{ts,cts}", { cwd })
    .sort()
    .flatMap((file) => {
      const text = readFileSync(join(cwd, file), "utf8");
      if (!text.includes("Patch")) return [];
      const [patches, names] = [[], new Map()];
      traverseFast(parse(text, { sourceType: "module", plugins: ["typescript"] }), (node) => {
        if (node.type === "VariableDeclarator") names.set(node.init, node.id.name);
        if (node.type !== "NewExpression" || node.callee.name !== "Patch") return;
        const entries = node.arguments[0].properties.map(({ key, value }) => [key.name, literalOf(value)]);
        patches.push({ file, name: names.get(node), ...Object.fromEntries(entries) });
      });
      return patches;
    });
}

function literalOf(node) {
  if (node.type === "ArrayExpression") return node.elements.map(literalOf);
  if (node.type === "StringLiteral") return node.value;
  throw new Error(`A patch is described by literals, and line ${node.loc.start.line} has a ${node.type}.`);
}
