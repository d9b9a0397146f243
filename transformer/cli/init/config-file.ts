// A tool's configuration, in JSON or in JavaScript. It is read as a tree and never run.
import { basename } from "node:path";
import { parse, type ParseError, parseExpression } from "@babel/parser";
import type * as t from "@babel/types";
import { CompileError } from "../../parse/errors.js";
import { beginsWithRequire, formatByExtension, formatOf } from "../../parse/module-format.js";
import { parse as parseFile } from "../../parse/parse.js";
import { pluginSetsFor, SCRIPT_FILE } from "../../parse/syntax.js";
import { forEachChild, isFunction, isNamed, type Node, propertyName, rangeOf, unwrap, walk } from "../../parse/tree.js";
import { skipTrivia } from "../../text/tokens.js";
import { append, lineBreakOf, type List, prepend } from "./layout.js";
import type { TextFile } from "./text-file.js";

/** The file has a shape that cannot be edited with certainty. The message says why. */
export class CannotEdit extends Error {}

export type Container = t.ArrayExpression | t.ObjectExpression | t.CallExpression;

/** Each edit changes the text, so a node that was read before an edit must not be used after it. */
export class ConfigFile {
  readonly isScript: boolean;

  /** @param key the property of a JSON file that holds the configuration, such as `jest` in package.json */
  constructor(
    readonly file: TextFile,
    private readonly key?: string,
  ) {
    this.isScript = SCRIPT_FILE.test(file.filename);
  }

  /** Whether the file is a CommonJS script. If the script does not parse, its extension alone decides. */
  get isCommonJs(): boolean {
    try {
      return this.isScript && formatOf(parseFile(this.file), () => undefined, "module") === "commonjs";
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return formatByExtension(this.file.filename) === "commonjs";
    }
  }

  /** The default export of a script, as it is written. */
  exported(): Node {
    return exportOf(this.#program());
  }

  /**
   * Finds the settings that the file exports, looking through `const`s, `defineConfig`, and functions that return them.
   */
  root(): Node {
    if (this.isScript) return this.follow(this.exported());
    const whole = this.#parse(() => parseExpression(this.file.text, { errorRecovery: true }));
    const settings = this.key === undefined ? whole : this.get(asObject(whole), this.key);
    if (!settings) throw new CannotEdit(`it has no \`${this.key}\``);
    return settings;
  }

  /** The value of a property, or `undefined` if the object surely has none. */
  get(object: t.ObjectExpression, name: string): Node | undefined {
    const last = object.properties.findLast((each) => {
      return each.type === "SpreadElement" || (propertyName(each) ?? name) === name;
    });
    if (!last) return undefined;
    if (last.type === "ObjectProperty" && propertyName(last) === name) return unwrap(last.value);
    throw new CannotEdit(`its \`${name}\` may come from elsewhere`);
  }

  follow(wrapped: Node, depth = 0): Node {
    const node = unwrap(wrapped);
    const next = depth < 20 ? this.#stepInto(node) : undefined;
    return next ? this.follow(next, depth + 1) : node;
  }

  /** Finds the object at a path of keys from the root, and adds any part of that path that is missing. */
  section(...keys: string[]): t.ObjectExpression {
    let object = asObject(this.root());
    for (const key of keys) {
      const value = this.get(object, key);
      if (!value) {
        this.add(object, `${this.keyFor(key)}: {}`, "last");
        return this.section(...keys);
      }
      object = asObject(this.follow(value));
    }
    return object;
  }

  /** Adds to an array that is a property of the object, or makes the property. */
  addToList(object: t.ObjectExpression, name: string, item: string, where: "first" | "last"): void {
    const value = this.get(object, name);
    if (!value) return this.add(object, `${this.keyFor(name)}: [${item}]`, "last");
    const list = withoutFilter(this.follow(value));
    if (list.type !== "ArrayExpression") throw new CannotEdit(`its \`${name}\` is not written as an array`);
    this.add(list, item, where);
  }

  add(container: Container, item: string, where: "first" | "last"): void {
    const { text } = this.file;
    this.file.text = (where === "first" ? prepend : append)(text, listOf(container, text), item);
  }

  textOf(node: Node): string {
    const { start, end } = rangeOf(node);
    return this.file.text.slice(start, end);
  }

  replace(node: Node, replacement: string): void {
    const { start, end } = rangeOf(node);
    this.file.text = this.file.text.slice(0, start) + replacement + this.file.text.slice(end);
  }

  keyFor(name: string): string {
    return this.isScript && /^\w+$/.test(name) ? name : this.quote(name);
  }

  quote(value: string): string {
    const isSingle = this.isScript && /^[^"'\n]*(?:from|require\(|[:[])\s*'/m.test(this.file.text);
    return isSingle ? `'${JSON.stringify(value).slice(1, -1)}'` : JSON.stringify(value);
  }

  /** Gives a name that occurs nowhere in the file, so that an import cannot clash with a variable or a type. */
  freeName(wanted: string): string {
    const isTaken = new RegExp(`(?<![\\w$/-])${wanted}(?![\\w$/-])`).test(this.file.text);
    return isTaken ? this.freeName(`ts${wanted[0]!.toUpperCase()}${wanted.slice(1)}`) : wanted;
  }

  /**
   * Adds an import below those at the top of the file, in the file's own module format.
   *
   * @param name a name for the default export, or a list of names in braces
   */
  addImport(name: string, specifier: string): void {
    const { text } = this.file;
    const { body, directives, interpreter } = this.#program();
    const loads = (node: Node): boolean =>
      node.type === "ImportDeclaration" ||
      (node.type === "VariableDeclaration" &&
        !!node.declarations[0]!.init &&
        beginsWithRequire(node.declarations[0]!.init));
    const last = body[body.findIndex((node) => !loads(node)) - 1] ?? directives.at(-1) ?? interpreter;

    const semicolon = body.some((node) => text[node.end! - 1] === ";") ? ";" : "";
    const from = this.quote(specifier);
    const line = (this.isCommonJs ? `const ${name} = require(${from})` : `import ${name} from ${from}`) + semicolon;
    const lineBreak = lineBreakOf(text);
    // A pragma such as `// @ts-check` has to stay first, and a doc comment has to stay with its statement.
    const offset = last ? last.end! : /^(?:\s*\/\/.*\r?\n)*/.exec(text)![0].length;
    const rest = last && /^[ \t]*(?:\/\/.*)?(?=\r?\n)/.exec(text.slice(offset))?.[0];
    const at = offset + (rest?.length ?? 0);
    const addition = last ? lineBreak + line + (rest === undefined ? lineBreak : "") : line + lineBreak + lineBreak;
    this.file.text = text.slice(0, at) + addition + text.slice(at);
  }

  /** Whether a string in the configuration, and not merely a comment, passes the test. */
  hasString(pattern: RegExp): boolean {
    return this.findAll((node) => node.type === "StringLiteral" && pattern.test(node.value)).length > 0;
  }

  /** Whether any object in the configuration has a property of this name, whose value passes the test. */
  hasProperty(name: string, test: (value: Node) => boolean = () => true): boolean {
    return (
      this.findAll((node) => node.type === "ObjectProperty" && propertyName(node) === name && test(node.value)).length >
      0
    );
  }

  mentionsOf(name: string): number {
    return mentionsOf(name, this.#program());
  }

  findAll(test: (node: Node) => boolean): Node[] {
    const found: Node[] = [];
    walk(this.isScript ? this.#program() : this.root(), (node) => void (test(node) && found.push(node)));
    return found;
  }

  #stepInto(node: Node): Node | undefined {
    if (node.type === "CallExpression") {
      const [only, ...others] = node.arguments;
      const isHelper = ["defineConfig", "defineProject", "defineNuxtConfig", "defineMain"].some((name) =>
        isNamed(node.callee, name),
      );
      return isHelper && others.length === 0 ? only : undefined;
    }
    if (isFunction(node)) return onlyResultOf(node);
    if (node.type !== "Identifier" || !this.isScript) return undefined;

    // The variable must occur only in its declaration and here. With a third mention it could be shadowed, shared or
    // changed.
    const program = this.#program();
    if (mentionsOf(node.name, program) !== 2) return undefined;
    const declarators = program.body.flatMap((each) => (each.type === "VariableDeclaration" ? each.declarations : []));
    return declarators.find(({ id }) => isNamed(id, node.name))?.init ?? undefined;
  }

  #program(): t.Program {
    const options = { sourceType: "unambiguous", attachComment: false } as const;
    const plugins = pluginSetsFor(this.file.filename)[0];
    return this.#parse(() => parse(this.file.text, { ...options, plugins }).program);
  }

  #parse<Tree>(step: () => Tree): Tree {
    try {
      return step();
    } catch (error) {
      const { pos, message } = error as ParseError;
      if (typeof pos !== "number") throw error;
      const reason = message.replace(/\.? \(\d+:\d+\)$/, ".");
      const hint = `Fix ${basename(this.file.filename)}, and run init again.`;
      throw new CompileError("syntax", this.file, { start: pos, end: pos + 1 }, reason, hint);
    }
  }
}

export function asObject(node: Node): t.ObjectExpression {
  if (node.type !== "ObjectExpression") throw new CannotEdit("its settings are not written as one object");
  return node;
}

function exportOf({ body }: t.Program): Node {
  const exported = body.flatMap((statement): Node[] => {
    if (statement.type === "ExportDefaultDeclaration") return [statement.declaration];
    if (statement.type === "TSExportAssignment") return [statement.expression];
    const assignment = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    if (assignment?.type !== "AssignmentExpression") return [];

    let [target, depth]: [Node, number] = [assignment.left, 0];
    for (; target.type === "MemberExpression"; depth++) target = target.object;
    if (!isNamed(target, "module")) return [];
    if (depth > 1) throw new CannotEdit("it exports its settings piece by piece");
    return [assignment.right];
  });
  if (exported.length !== 1) throw new CannotEdit("it does not export its settings in one place");
  return exported[0]!;
}

function onlyResultOf({ body }: t.Function): Node | undefined {
  if (body.type !== "BlockStatement") return body;
  const results: (Node | undefined)[] = [];
  walk(body, (node) => {
    if (node.type === "ReturnStatement") results.push(node.argument ?? undefined);
    return !isFunction(node);
  });
  return results.length === 1 ? results[0] : undefined;
}

function mentionsOf(name: string, node: Node): number {
  if (node.type === "Identifier") return node.name === name ? 1 : 0;
  if (node.type === "ObjectProperty" && !node.computed) return mentionsOf(name, node.value);
  if (node.type === "MemberExpression" && !node.computed) return mentionsOf(name, node.object);
  let count = 0;
  forEachChild(node, (child) => (count += mentionsOf(name, child)));
  return count;
}

/** Gives the array in `[a, flag && b].filter(Boolean)`, and any other node as it is. */
function withoutFilter(node: Node): Node {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return node;
  const [test] = node.arguments;
  return isNamed(node.callee.property, "filter") && test && isNamed(test, "Boolean") ? node.callee.object : node;
}

function listOf(node: Container, text: string): List {
  const { start, end } = rangeOf(node);
  if (node.type === "CallExpression") {
    return {
      start: text.indexOf("(", skipTrivia(text, (node.typeParameters ?? node.callee).end!)),
      end,
      items: node.arguments.map(rangeOf),
    };
  }
  const items = node.type === "ObjectExpression" ? node.properties : node.elements;
  return { start, end, items: items.flatMap((item) => (item ? [rangeOf(item)] : [])) };
}
