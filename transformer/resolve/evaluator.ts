import type * as t from "@babel/types";
import type { Binding } from "../parse/tree.js";
import { findBinding } from "../parse/bindings.js";
import { writesTo } from "../parse/variables.js";
import { CompileError, withinDepth } from "../parse/errors.js";
import { isFunction, isMember, memberName, type Node, Path, propertyName, stringOf } from "../parse/tree.js";
import {
  calleeName,
  entriesAddedTo,
  getterTable,
  isExportsObject,
  namespaceFilledBy,
  namespacePassedTo,
  requiredBy,
} from "./commonjs.js";
import { exportsOf, importedBy } from "./exports.js";
import type { Imported } from "./export-table.js";
import { exportNames, findExport, importModule, packageExport } from "./modules.js";
import { entriesOf } from "./namespaces.js";
import { isInstalled } from "./packages.js";
import type { Project } from "./project.js";
import { FORMS, NAME_A_CONST, nearest, quoted, unknown, type Value } from "./values.js";

/** Works out what expressions are by reading the code. It never runs any. */
export class Evaluator {
  readonly #values = new Map<Node, Value>();
  readonly #properties = new Map<Node, Map<string, Path>>();

  constructor(readonly project: Project) {}

  valueOf(wrapped: Path): Value {
    const path = wrapped.inner();
    let value = this.#values.get(path.node);
    if (value) return value;

    // This placeholder is read only if the expression turns out to depend on itself.
    this.#values.set(path.node, unknown("The name is defined in terms of itself."));
    value = this.#evaluate(path);
    this.#values.set(path.node, value);
    return value;
  }

  /** Evaluates something whose answer only makes better code, so that a module which cannot be read is no error. */
  attempt(evaluate: () => Value): Value {
    try {
      return withinDepth(this.project.entry, evaluate);
    } catch (error) {
      if (error instanceof CompileError) return unknown(error.reason);
      throw error;
    }
  }

  member(owner: Value, name: string): Value {
    let path: Path | undefined;
    switch (owner.kind) {
      case "unknown":
        return { ...owner, isMissing: false };
      case "package":
        return packageExport(this.project, name);
      case "module": {
        const found = findExport(this.project, owner.file, name);
        if (found instanceof Path) return this.valueOf(found);
        return found.kind === "property" ? this.member(this.valueOf(found.of), found.name) : found;
      }
      case "intrinsic": {
        const form = owner.name === "refine" && FORMS.find((each) => each === name);
        if (form) return { kind: "intrinsic", name: `refine.${form}` };
        break;
      }
      case "global":
        if (owner.name === "globalThis") return { kind: "global", name };
        return unknown(`\`${owner.name}\` is not defined in this file.`);
      case "namespace":
        path = owner.entries.get(name);
        break;
      case "class":
      case "function":
      case "enum":
        path = entriesOf(owner.path).get(name);
        break;
      case "object": {
        const property = this.#propertiesOf(owner.path).get(name);
        if (property?.is("SpreadElement")) return this.member(this.valueOf(property.to(property.node.argument)), name);
        path = property?.is("ObjectProperty") ? property.to(property.node.value) : property;
      }
    }
    return path ? this.valueOf(path) : { ...unknown(`There is no member \`${name}\`.`), isMissing: true };
  }

  namesOf(owner: Value): string[] {
    if (owner.kind === "module") return exportNames(this.project, owner.file);
    if (owner.kind === "namespace") return [...owner.entries.keys()];
    if (owner.kind === "class" || owner.kind === "function" || owner.kind === "enum") {
      return [...entriesOf(owner.path).keys()];
    }
    return owner.kind === "object" ? [...this.#propertiesOf(owner.path).keys()] : [];
  }

  /** The name of a property, where it is written out or is a `const` string. */
  keyOf(property: Path<t.ObjectMember>): string | undefined {
    return propertyName(property.node) ?? this.#stringOf(property.to(property.node.key));
  }

  #stringOf(path: Path): string | undefined {
    const value = this.valueOf(path);
    return value.kind === "string" ? value.text : undefined;
  }

  #evaluate(path: Path): Value {
    const { node } = path;
    const text = stringOf(node);
    if (text !== undefined) return { kind: "string", text };
    if (isMember(node)) return this.#access(path, node.object, node.property, memberName(node));

    switch (node.type) {
      case "Identifier": {
        const binding = findBinding(path, node.name);
        return binding ? this.#valueOfBinding(binding, path) : { kind: "global", name: node.name };
      }
      case "TSQualifiedName":
        return this.#access(path, node.left, node.right, node.right.name);
      case "ObjectExpression":
        return { kind: "object", path: path as Path<typeof node> };
      case "ArrayExpression":
        return { kind: "array", path: path as Path<typeof node> };
      case "ClassExpression":
      case "ClassDeclaration":
        return { kind: "class", path };
      case "TSModuleDeclaration":
        return { kind: "namespace", entries: entriesOf(path) };
      case "TSExternalModuleReference":
        return this.#required(path, { specifier: node.expression.value, kind: "require" });
      case "NullLiteral":
        return { kind: "null" };
      case "SequenceExpression":
        return this.valueOf(path.to(node.expressions.at(-1)!));
      case "AssignmentExpression":
        if (node.operator === "=") return this.valueOf(path.to(node.right));
        break;
      case "AwaitExpression": {
        const call = node.argument;
        const specifier =
          call.type === "CallExpression" && call.callee.type === "Import" && stringOf(call.arguments[0]);
        if (specifier) return importModule(this.project, path.file, { specifier, kind: "import" });
        break;
      }
      case "CallExpression":
        return this.#call(path as Path<typeof node>);
      case "ObjectMethod":
        if (node.kind !== "method") return unknown("A getter must run to give its value.", NAME_A_CONST, path);
    }
    if (isFunction(node)) return { kind: "function", path };
    if (node.type.endsWith("Literal")) return { kind: "literal" };
    return unknown(`${quoted(path)} cannot be known without running it.`, NAME_A_CONST, path);
  }

  #access(path: Path, object: Node, property: Node, name: string | undefined): Value {
    if (name === undefined) return unknown(`${quoted(path)} has a computed key.`, NAME_A_CONST, path.to(property));

    const ownerPath = path.to(object);
    const isOwnExport = isExportsObject(object) && exportsOf(path.file).isCommonJs;
    const owner: Value = isOwnExport ? { kind: "module", file: path.file } : this.valueOf(ownerPath);
    return this.explainedMember(owner, ownerPath, name, path.to(property));
  }

  /** Reads a member as `member` does, and puts a failure in the words of the code that asked. */
  explainedMember(owner: Value, ownerPath: Path, name: string, at: Path): Value {
    const value = this.member(owner, name);
    if (value.kind !== "unknown" || !value.isMissing) return value;

    const names = this.namesOf(owner);
    if (names.includes(name)) return value;
    const likely = nearest(name, names);
    const choices = names.length > 0 ? `It has ${names.slice(0, 20).join(", ")}.` : NAME_A_CONST;
    const hint = likely ? `Did you mean ${quoted(ownerPath).slice(0, -1)}.${likely}\`?` : choices;
    return unknown(`${quoted(ownerPath)} has no member \`${name}\`.`, hint, at);
  }

  #call(path: Path<t.CallExpression>): Value {
    const name = calleeName(path.node);
    const required = requiredBy(path);
    if (required) {
      return name.endsWith("require")
        ? this.#required(path, required)
        : importModule(this.project, path.file, required);
    }

    const callee = this.valueOf(path.to(path.node.callee));
    if (callee.kind === "intrinsic" && callee.name.startsWith("refine")) {
      return { kind: "refinement", call: path, maker: callee.name };
    }
    if (callee.kind === "intrinsic" && callee.name === "when")
      return { kind: "guard", isPlainObject: false, call: path };

    const [first] = path.node.arguments;
    // Compiled code has a global class as `ifPresent(() => Element)`.
    if (
      name === "ifPresent" &&
      first?.type === "ArrowFunctionExpression" &&
      first.params.length === 0 &&
      !path.file.isTypeScript
    ) {
      return this.valueOf(path.to(first).to(first.body));
    }
    // `Object.freeze({ … })`, and the namespace objects of Rollup and Rolldown.
    if (first && /^(freeze|defineProperty)$/.test(name)) return this.valueOf(path.to(first));
    const entries = first && name === "__exportAll" ? getterTable(path.to(first)) : namespaceFilledBy(path);
    if (entries) return { kind: "namespace", entries };
    return unknown(`${quoted(path)} is a call, whose result cannot be known without running it.`, NAME_A_CONST, path);
  }

  /** `require` gives `module.exports` itself. */
  #required(from: Path, source: Imported): Value {
    const module = importModule(this.project, from.file, source);
    const exports = module.kind === "module" ? exportsOf(module.file) : undefined;
    if (!exports?.whole) return module;
    const whole = this.valueOf(exports.whole);
    return exports.named.size === 0 || whole.kind === "refinement" ? whole : module;
  }

  #valueOfBinding(binding: Binding, use: Path): Value {
    const { name, kind, id, scope } = binding;
    const declaration = id.parent!;
    const imported = kind === "import" ? importedBy(id) : undefined;
    if (imported) {
      const module = importModule(this.project, id.file, imported);
      return imported.name === undefined ? module : this.member(module, imported.name);
    }
    if (declaration.is("TSImportEqualsDeclaration"))
      return this.valueOf(declaration.to(declaration.node.moduleReference));
    if (kind === "parameter") {
      const namespace = namespacePassedTo(declaration);
      if (namespace) return this.valueOf(namespace);
      return unknown(`\`${name}\` is a parameter, which only a call can fill.`, NAME_A_CONST, use);
    }
    if (declaration.is("TSEnumDeclaration")) return { kind: "enum", path: declaration };

    if (kind === "let" || kind === "var") {
      const entries = scope.is("Program") && !id.file.isTypeScript ? entriesAddedTo(name, scope) : undefined;
      if (entries) return { kind: "namespace", entries };
      const value = this.#valueOfPattern(id);
      const isOurs = value.kind === "package" || value.kind === "intrinsic";
      if ((isOurs || this.#mayBeCompiledConst(binding)) && writesTo(binding).length === 0) return value;
      return unknown(`\`${name}\` is a \`${kind}\`, which could be assigned again.`, "Declare it with `const`.", use);
    }
    const namesItself = /^(Function|Class|TSModule)/.test(declaration.node.type);
    return namesItself ? this.valueOf(declaration) : this.#valueOfPattern(id);
  }

  /** Bundlers print a `const` as `var`, and minifiers as `let`. */
  #mayBeCompiledConst({ kind, id: { file } }: Binding): boolean {
    return !file.isTypeScript && (isInstalled(file.filename) || (kind === "var" && file !== this.project.entry));
  }

  #valueOfPattern(pattern: Path): Value {
    const parent = pattern.parent!;
    if (parent.is("VariableDeclarator") && parent.node.init) return this.valueOf(parent.to(parent.node.init));
    const key = parent.is("ObjectProperty") ? this.keyOf(parent) : undefined;
    if (key !== undefined) return this.member(this.#valueOfPattern(parent.parent!), key);
    return unknown(`The value of ${quoted(pattern)} cannot be known without running the code.`);
  }

  /** Each name of an object literal, with the property or the spread that gives it last. */
  #propertiesOf(object: Path<t.ObjectExpression>): Map<string, Path> {
    let properties = this.#properties.get(object.node);
    if (properties) return properties;

    this.#properties.set(object.node, (properties = new Map()));
    for (const node of object.node.properties) {
      const path = object.to(node);
      const names =
        node.type === "SpreadElement"
          ? this.namesOf(this.valueOf(path.to(node.argument)))
          : [this.keyOf(object.to(node))];
      for (const name of names) if (name !== undefined) properties.set(name, path);
    }
    return properties;
  }
}
