// `ts-refinements/eslint`: a flat config whose parser reads the statement form.
import { dirname, resolve } from "node:path";
import type { Linter } from "eslint";
import { wrapEarlierParsers } from "./earlier-parser.js";
import { type Parse, type Parsed, type ParserOptions, parseWithUsing } from "./parser.js";
import { withRefinedTypes } from "./typed-services.js";
import type { TypeScript } from "../../typescript/program/api.js";
import { withPlainPrograms } from "../../typescript/program/program.js";
import { OWN_VERSION } from "../../system/manifest.js";
import { findPeer, loadPeer } from "../../system/peers.js";
import { TYPESCRIPT_FILE } from "../../parse/syntax.js";

interface Espree {
  parse(text: string, options: ParserOptions): Parsed["ast"];
  VisitorKeys: Parsed["visitorKeys"];
}

interface EarlierParser {
  readonly name?: string;
  readonly meta?: { readonly name?: string; readonly version?: string };
  parse?(text: string, options: ParserOptions): Parsed["ast"];
  readonly parseForESLint?: Parse;
}

const NAME = "ts-refinements/eslint";
const TYPESCRIPT_PARSER = [["typescript-eslint", "@typescript-eslint/parser"], ["@typescript-eslint/parser"]];

const parsersByFolder = new Map<string, Parse>();

/** Gives the parser for a file whose configs name no other, or only ESLint's own. */
function defaultParser(filename: string): Parse {
  const [folder, isTypeScript] = [dirname(filename), TYPESCRIPT_FILE.test(filename)];
  const key = `${isTypeScript} ${folder}`;
  if (!parsersByFolder.has(key)) parsersByFolder.set(key, loadParser(folder, isTypeScript));
  return parsersByFolder.get(key)!;
}

function loadParser(folder: string, isTypeScript: boolean): Parse {
  if (isTypeScript) return loadPeer<{ parseForESLint: Parse }>(TYPESCRIPT_PARSER, folder).parseForESLint;
  const espree = loadPeer<Espree>([["eslint", "espree"]], folder);
  return (text, options) => {
    // ESLint switches `globalReturn` off for modules only when the parser is espree itself, and not when espree is
    // wrapped.
    const globalReturn = options.sourceType === "module" ? { globalReturn: false } : {};
    const jsx = options.filePath?.endsWith(".jsx") ? { jsx: true } : {};
    const ecmaFeatures = { ...jsx, ...options.ecmaFeatures, ...globalReturn };
    return { ast: espree.parse(text, { ...options, ecmaFeatures }), visitorKeys: espree.VisitorKeys };
  };
}

/** Loads the copy of TypeScript that typescript-eslint's parser uses, whose nodes and types the rules are given. */
function loadTypeScript(folder: string): TypeScript {
  const routes = TYPESCRIPT_PARSER.map((route) => [...route, "@typescript-eslint/typescript-estree", "typescript"]);
  return loadPeer<TypeScript>(routes, folder);
}

/** @param earlier the parser that the files would have had without this package */
function parserAround(earlier?: EarlierParser): Linter.Parser {
  const { name, version } = earlier?.meta ?? {};
  const parse: Parse | undefined =
    earlier && ((...args) => earlier.parseForESLint?.(...args) ?? { ast: earlier.parse!(...args) });
  return {
    // ESLint's cache knows a parser by its `meta` alone.
    meta: { name: NAME, version: [OWN_VERSION, name, version].filter(Boolean).join(" ") },
    parseForESLint(text: string, options: ParserOptions = {}): Parsed {
      const filename = resolve(options.filePath ?? "input.js");
      const { listForm, ...parsed } = withPlainPrograms(() =>
        parseWithUsing(parse ?? defaultParser(filename), text, options),
      );
      return withRefinedTypes(parsed, { text, listForm }, () => loadTypeScript(dirname(filename)));
    },
  } as Linter.Parser;
}

const parser = parserAround();
wrapEarlierParsers(parser, (given) => {
  const earlier = given as EarlierParser;
  if (earlier.meta?.name === NAME) return given;
  return earlier.name === "espree" ? parser : parserAround(earlier);
});

const config: Linter.Config = {
  name: "ts-refinements",
  // ESLint lints every kind of file that a config names, so TypeScript is named only if its parser is installed.
  files: ["**/*.{js,jsx,mjs,cjs}", ...(findPeer(TYPESCRIPT_PARSER) ? ["**/*.{ts,tsx,mts,cts}"] : [])],
  languageOptions: { parser },
};

// Shared configs come as objects and as arrays, and people spread them by habit.
Object.defineProperty(config, Symbol.iterator, { value: () => [config].values() });

/** List this config last, after any config that sets a parser. */
export default config as Linter.Config & Iterable<Linter.Config>;
