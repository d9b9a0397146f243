// `ts-refinements/eslint`: a flat config whose parser reads the statement form.
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type { Linter } from "eslint";
import { type Parse, type Parsed, type ParserOptions, parseWithUsing } from "./parser.js";
import { withRefinedTypes } from "./typed-services.js";
import type { TypeScript } from "../../typescript/program/api.js";
import { withPlainPrograms } from "../../typescript/program/program.js";
import { findPeer, loadPeer } from "../shared/peers.js";
import { TYPESCRIPT_FILE } from "../../parse/syntax.js";

interface Espree {
  parse(text: string, options: ParserOptions): Parsed["ast"];
  VisitorKeys: Parsed["visitorKeys"];
}

const require = createRequire(import.meta.url);
const { version } = require("../../../../package.json") as { version: string };
const TYPESCRIPT_PARSER = [["typescript-eslint", "@typescript-eslint/parser"], ["@typescript-eslint/parser"]];

const findTypeScriptParser = (folder?: string): string | undefined =>
  TYPESCRIPT_PARSER.map((route) => findPeer(route, folder)).find(Boolean);

const parsersByFolder = new Map<string, Parse>();

/**
 * The parser that the file would have had. The configs of typescript-eslint give theirs to JavaScript too, and some of
 * their rules need it there, so it serves every file once the user's configuration has loaded it.
 */
function baseParser(folder: string, isTypeScript: boolean): Parse {
  if (isTypeScript || (findTypeScriptParser(folder) ?? "") in require.cache) {
    return loadPeer<{ parseForESLint: Parse }>(TYPESCRIPT_PARSER, folder).parseForESLint;
  }
  const espree = loadPeer<Espree>([["eslint", "espree"]], folder);
  return (text, options) => {
    // ESLint switches this off for modules only when the parser is espree itself, and not when it is wrapped.
    const globalReturn = options.sourceType === "module" ? { globalReturn: false } : {};
    const jsx = options.filePath?.endsWith(".jsx") ? { jsx: true } : {};
    const ecmaFeatures = { ...jsx, ...options.ecmaFeatures, ...globalReturn };
    return { ast: espree.parse(text, { ...options, ecmaFeatures }), visitorKeys: espree.VisitorKeys };
  };
}

/** The copy that the parser uses, whose nodes and types the rules are given. */
function loadTypeScript(folder: string): TypeScript {
  const routes = TYPESCRIPT_PARSER.map((route) => [...route, "@typescript-eslint/typescript-estree", "typescript"]);
  return loadPeer<TypeScript>(routes, folder);
}

const parser = {
  meta: { name: "ts-refinements/eslint", version },
  parseForESLint(text: string, options: ParserOptions = {}): Parsed {
    const filename = resolve(options.filePath ?? "input.js");
    const [folder, isTypeScript] = [dirname(filename), TYPESCRIPT_FILE.test(filename)];
    const key = `${isTypeScript} ${folder}`;
    if (!parsersByFolder.has(key)) parsersByFolder.set(key, baseParser(folder, isTypeScript));
    const { standIns, ...parsed } = withPlainPrograms(() => parseWithUsing(parsersByFolder.get(key)!, text, options));
    return withRefinedTypes(parsed, { text, standIns }, () => loadTypeScript(folder));
  },
};

const config: Linter.Config = {
  name: "ts-refinements",
  // ESLint lints every kind of file that a config names, so TypeScript is named only if its parser is installed.
  files: ["**/*.{js,jsx,mjs,cjs}", ...(findTypeScriptParser() ? ["**/*.{ts,tsx,mts,cts}"] : [])],
  languageOptions: { parser },
};

// Shared configs come as objects and as arrays, and people spread them by habit.
Object.defineProperty(config, Symbol.iterator, { value: () => [config].values() });

/** List it last, after any config that sets a parser. */
export default config as Linter.Config & Iterable<Linter.Config>;
