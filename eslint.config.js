import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";
import noImportCycles from "./scripts/eslint-no-import-cycles.js";

/** The core, which runs anywhere. Each entry may import those on earlier rows, and none on its own or a later row. */
const CORE = [["text"], ["parse"], ["resolve"], ["scope"], ["sites"], ["emit", "check"], ["compile"]];
/** The rooms that may use Node, in the same way. */
const OUTER = [["system"], ["index"], ["typescript"], ["editor"], ["components"], ["hosts"], ["cli"]];
const ROWS = [...CORE, ...OUTER];

const NODE_API = { regex: `^(node:|(${builtinModules.join("|")})$)`, message: "This code also runs in a browser." };
const NODE_GLOBALS = ["process", "Buffer", "require", "__dirname", "__filename"];

function importDirection(room, row) {
  const forbidden = ROWS.slice(row).flatMap((rooms) => rooms.filter((other) => other !== room));
  const message = "Imports run one way. See docs/architecture.md.";
  const names = forbidden.map((name) => `${name}(/|\\.js$)`).join("|");
  const isCore = row < CORE.length;
  return [0, 1, 2, 3, 4].map((depth) => {
    const toRoot = depth === 0 ? "\\./" : "\\.\\./".repeat(depth);
    const patterns = [...(names ? [{ regex: `^${toRoot}(${names})`, message }] : []), ...(isCore ? [NODE_API] : [])];
    return {
      files: [depth === 0 ? `transformer/${room}.ts` : `transformer/${room}/${"*/".repeat(depth - 1)}*.ts`],
      rules: {
        "no-restricted-imports": ["error", { patterns }],
        "no-restricted-globals": ["error", ...(isCore ? NODE_GLOBALS : [])],
      },
    };
  });
}

export default defineConfig(
  {
    ignores: ["dist", "fixtures", "examples", "playground/dist", "playground/examples", "bench/programs/*.refined.js"],
  },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }] },
  },
  {
    files: ["runtime/**", "transformer/**", "playground/**/*.ts"],
    plugins: { local: { rules: { "no-import-cycles": noImportCycles } } },
    rules: {
      "local/no-import-cycles": "error",
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  ROWS.flatMap((rooms, row) => rooms.flatMap((room) => importDirection(room, row))),
  {
    files: ["playground/**/*.ts"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [NODE_API] }],
      "no-restricted-globals": ["error", ...NODE_GLOBALS],
    },
  },
  {
    files: ["runtime/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "/transformer/", message: "The runtime knows no compiler." }] },
      ],
    },
  },
);
