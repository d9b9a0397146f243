// Finds what Node would refuse before it ran any of a program: a name that is declared twice, say, or an import of
// something that is not exported. TypeScript lets those through as it removes the types.
import { parse, type ParseError } from "@babel/parser";
import type * as t from "@babel/types";
import { CompileError, type Source } from "../../transformer/parse/errors.js";
import { isFunction, specifierName, walk } from "../../transformer/parse/tree.js";
import type { System } from "../../transformer/resolve/system.js";
import { Lines } from "../../transformer/text/positions.js";
import { MAIN } from "../program.js";
import type { Module } from "../sandbox/messages.js";

/** @param modules each of the program's files as an ES module without types, by its path */
export function earlyErrors(modules: ReadonlyMap<string, Module>, system: System): CompileError[] {
  const resolve = system.createResolver();
  const trees = new Map<string, t.Program | undefined>();
  const errors: CompileError[] = [];

  function report(filename: string, line: number, word: string, reason: string, hint: string): void {
    const source = { filename, text: system.readFile(filename)! };
    errors.push(
      new CompileError(
        "syntax",
        source,
        rangeIn(source, modules.get(filename)!.lines[line - 1] || 1, word),
        reason,
        hint,
      ),
    );
  }

  function treeOf(filename: string): t.Program | undefined {
    if (trees.has(filename)) return trees.get(filename);
    const code = modules.get(filename)?.code ?? system.readFile(filename)!;
    try {
      trees.set(filename, parse(code, { sourceType: "module" }).program);
    } catch (error) {
      const { loc, message } = error as ParseError;
      const word = /^[\w$]*/.exec(code.slice(loc.index))![0];
      report(
        filename,
        loc.line,
        word,
        message.replace(/ \(\d+:\d+\)$/, ""),
        "JavaScript refuses this before it runs anything.",
      );
      trees.set(filename, undefined);
    }
    return trees.get(filename);
  }

  function exports(filename: string | undefined, name: string, seen = new Set<string>()): boolean {
    if (filename === undefined || seen.has(filename)) return false;
    seen.add(filename);
    const provides = (node: t.Statement): boolean => {
      if (node.type === "ExportDefaultDeclaration") return name === "default";
      if (node.type === "ExportAllDeclaration") {
        const { value } = node.source;
        const beside = system.path.join(system.path.dirname(filename), value);
        return (
          name !== "default" && exports(modules.has(filename) ? resolve(value, filename, "import") : beside, name, seen)
        );
      }
      if (node.type !== "ExportNamedDeclaration") return false;
      if (node.declaration) return declaredBy(node.declaration).includes(name);
      return node.specifiers.some(({ exported }) => specifierName(exported) === name);
    };
    return treeOf(filename)?.body.some(provides) ?? true;
  }

  for (const filename of modules.keys()) {
    const tree = treeOf(filename);
    if (!tree) continue;
    const refuse = ({ loc }: t.Node, word: string, reason: string, hint: string): void =>
      report(filename, loc!.start.line, word, reason, hint);

    for (const node of tree.body) {
      if (!("source" in node) || !node.source) continue;
      const { value } = node.source;
      const target = resolve(value, filename, "import");
      if (!target)
        refuse(node, value, `Cannot find "${value}".`, "Only this program's files and ts-refinements are here.");
      for (const name of target && "specifiers" in node ? node.specifiers!.flatMap(importedName) : []) {
        if (!exports(target, name))
          refuse(node, name, `"${value}" has no export named \`${name}\`.`, "Export it there, or correct the name.");
      }
    }

    // The sandbox loads a file as a function, and `require` cannot wait for one.
    walk(tree, (node) => {
      if (node.type === "MetaProperty" && node.meta.name === "import")
        refuse(node, "import.meta", "`import.meta` cannot be used here.", "The playground has no module URLs.");
    });
    if (filename === `/${MAIN}`) continue;
    walk(tree, (node) => {
      const waits = node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await);
      if (waits)
        refuse(
          node,
          "await",
          `Only ${MAIN} may use \`await\` at its top level here.`,
          "Move it into an `async` function.",
        );
      return !isFunction(node);
    });
  }
  return errors;
}

function declaredBy(declaration: t.Declaration): string[] {
  const names: string[] = [];
  const patterns =
    declaration.type === "VariableDeclaration"
      ? declaration.declarations.map(({ id }) => id)
      : [(declaration as t.ClassDeclaration).id!];
  for (const pattern of patterns) walk(pattern, (node) => void (node.type === "Identifier" && names.push(node.name)));
  return names;
}

function importedName(node: t.Node): string[] {
  if (node.type === "ImportDefaultSpecifier") return ["default"];
  if (node.type === "ImportSpecifier") return [specifierName(node.imported)];
  return node.type === "ExportSpecifier" ? [node.local.name] : [];
}

/** Removing the types has moved the columns, so the word is looked for in its line. */
function rangeIn({ text }: Source, line: number, word: string): { start: number; end: number } {
  const { starts } = new Lines(text);
  const content = text.slice(starts[line - 1], starts[line]);
  const isWhole = (at: number): boolean => !/[\w$]/.test((content[at - 1] ?? "") + (content[at + word.length] ?? ""));
  const at = [...content].findIndex((_, index) => word !== "" && content.startsWith(word, index) && isWhole(index));
  const [from, to] = at < 0 ? [content.search(/\S|$/), content.trimEnd().length] : [at, at + word.length];
  return { start: starts[line - 1]! + from, end: starts[line - 1]! + to };
}
