// The project's files that a build will reach, found before the bundler has read any. Some decisions about one file
// depend on how the others import it, and a bundler compiles each file just once.
// The files are searched and not parsed, so a comment can look like an import. That only makes a decision more careful.
import { dirname, resolve } from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { COMPONENT_FILE } from "../../components/kinds.js";
import type { Source } from "../../parse/errors.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { isInstalled } from "../../resolve/packages.js";
import { isBundled, readLeniently, realPath } from "../../system/files.js";
import { ModuleResolver } from "../../system/resolver.js";

export interface Build {
  readonly root: string;
  /** Paths, globs or specifiers, counted from `root`. */
  readonly entries: readonly string[];
  /** An entry that is not on the disk. */
  readonly input?: Source;
}

export interface BuildFiles {
  /** The text of each file, by its real path. */
  readonly texts: ReadonlyMap<string, string>;
  /** The modules whose exports can be listed: by the build's users, or by code that holds their namespace. */
  readonly exposed: ReadonlySet<string>;
}

const STATIC_IMPORT =
  /(?:(?<exports>\bexport\s*)?(?<star>\*)\s*(?:as\s+(?<alias>\S+)\s+)?from|\bfrom|\bimport)\s*["'](?<specifier>[^"'\n]+)["']/g;
const DYNAMIC_IMPORT =
  /\b(?:import|require|import\.meta\.glob(?:<[^()]*>)?)\s*\((?:\s|\[|\/\*.*?\*\/)*["'`](?<specifier>[^"'`\n]+)["'`]/g;
const PAGE_SCRIPT = /<script\b[^<>]*\bsrc=["']?(?<specifier>[^\s"'<>]+)/g;

export function findBuildFiles({ root, entries, input }: Build): BuildFiles {
  const resolver = new ModuleResolver();
  const filesOf = (specifier: string, importer: string): string[] => {
    const pattern = specifier.replace(/\$\{[^}]*\}/g, "*");
    const file = resolver.resolve(specifier, importer, "import");
    const isGlob = !file && /^\.|^\/|^\w:/.test(pattern) && isDynamicPattern(pattern);
    const files = isGlob ? globSync(pattern, { cwd: dirname(importer), absolute: true }) : file ? [file] : [];
    return files.map(realPath).filter((each) => !isInstalled(each) && !isBundled(each));
  };

  const starts = entries.flatMap((entry) =>
    [entry, `./${entry}`].flatMap((each) => filesOf(each, resolve(root, "index.ts"))),
  );
  const exposed = new Set([...starts, ...(input ? [input.filename] : [])]);
  const reached = new Set(exposed);
  const [texts, stars] = [new Map<string, string>(), new Map<string, string[]>()];

  for (const filename of reached) {
    const isCode = SCRIPT_FILE.test(filename) || COMPONENT_FILE.test(filename) || /\.html?$/.test(filename);
    const text = filename === input?.filename ? input.text : isCode ? readLeniently(filename) : undefined;
    if (text === undefined) continue;
    texts.set(filename, text);
    const follow = (specifier: string, isExposed: boolean): string[] => {
      const files = filesOf(specifier, filename);
      for (const file of files) for (const set of isExposed ? [reached, exposed] : [reached]) set.add(file);
      return files;
    };

    for (const { groups } of text.matchAll(STATIC_IMPORT)) {
      const { exports, star, alias, specifier } = groups!;
      const files = follow(specifier!, !!alias && (!!exports || isUsedWhole(alias, text)));
      if (star && !alias) stars.set(filename, [...(stars.get(filename) ?? []), ...files]);
    }
    for (const { groups } of text.matchAll(DYNAMIC_IMPORT)) follow(groups!.specifier!, true);
    for (const { groups } of text.matchAll(PAGE_SCRIPT)) {
      const specifier = groups!.specifier!;
      follow(resolve(specifier.startsWith("/") ? root : dirname(filename), `./${specifier}`), false);
    }
  }
  for (const filename of exposed) for (const file of stars.get(filename) ?? []) exposed.add(file);
  return { texts, exposed };
}

/** Whether a namespace is mentioned other than in its import and as the `name` of `name.member`. */
function isUsedWhole(name: string, text: string): boolean {
  const escaped = name.replace(/\W/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return (text.match(new RegExp(`(?<![\\w$/])${escaped}(?![\\w$]|\\.\\w)`, "g")) ?? []).length > 1;
}
