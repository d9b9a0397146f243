// Lexical scoping. A scope's names are collected when something first asks, since few names are ever looked up.
import type * as t from "@babel/types";
import { exportedDeclarations, namespacesMergedWith } from "./merged-declarations.js";
import { type Binding, forEachChild, isFunction, isNamed, type Node, type Path } from "./tree.js";

type Bindings = Map<string, Binding>;

export function findBinding(from: Path, name: string): Binding | undefined {
  for (let child = from, scope: Path | undefined = from; scope; child = scope, scope = scope.parent) {
    const binding = isScopeOf(scope, child) ? bindingsOf(scope).get(name) : undefined;
    if (binding) return binding;
  }
  return undefined;
}

/** Every binding that `from` can see: scope by scope from the innermost, and in the order declared. */
export function visibleBindings(from: Path): Binding[] {
  const visible: Bindings = new Map();
  for (let child = from, scope: Path | undefined = from; scope; child = scope, scope = scope.parent) {
    if (!isScopeOf(scope, child)) continue;
    // Parameters and the body's own variables are one scope to the reader.
    const parameters = isBodyOfFunction(scope) ? [...bindingsOf(scope.parent!).values()] : [];
    for (const binding of [...parameters.filter(({ kind }) => kind === "parameter"), ...bindingsOf(scope).values()]) {
      if (!visible.has(binding.name)) visible.set(binding.name, binding);
    }
  }
  return [...visible.values()];
}

export function isUndefined(path: Path): boolean {
  return isNamed(path.node, "undefined") && !findBinding(path, "undefined");
}

/** The names that a pattern declares or assigns. */
export function patternNames(wrapped: Path): Path<t.Identifier>[] {
  const path = wrapped.inner();
  const { node } = path;
  const within = (...children: (Node | null)[]): Path<t.Identifier>[] =>
    children.flatMap((child) => (child ? patternNames(path.to(child)) : []));
  switch (node.type) {
    case "Identifier":
      return [path as Path<t.Identifier>];
    case "ObjectPattern":
      return node.properties.flatMap((property) => within(property));
    case "ArrayPattern":
      return node.elements.flatMap((element) => within(element));
    case "ObjectProperty":
      return within(node.value);
    case "RestElement":
      return within(node.argument);
    case "AssignmentPattern":
      return within(node.left);
    case "TSParameterProperty":
      return within(node.parameter);
    default:
      return [];
  }
}

/** The names that a declaration gives. They stand under its parent, so that a parameter cannot shadow a function's name. */
export function declaredNames({ node, parent }: Path): Path<t.Identifier>[] {
  const owners = node.type === "VariableDeclaration" ? node.declarations : [node];
  const ids = owners.flatMap((owner) => ("id" in owner && owner.id ? patternNames(parent!.to(owner.id)) : []));
  return ids.map((id) => parent!.to(id.node));
}

function isBodyOfFunction({ node, parent }: Path): boolean {
  return node.type === "BlockStatement" && isFunction(parent!.node);
}

function isScopeOf({ node }: Path, child: Path): boolean {
  switch (node.type) {
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
    case "CatchClause":
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "ClassExpression":
      return true;
    case "TSModuleDeclaration":
      // In `namespace A.B {}`, `A` is the scope of `B`.
      return node.body?.type === "TSModuleDeclaration" && (child.node === node.body || child.node === node.body.id);
    case "SwitchStatement":
      return child.node !== node.discriminant;
    default:
      return isFunction(node) && child.node !== (node as t.ClassMethod).key && child.node.type !== "Decorator";
  }
}

function bindingsOf(scope: Path): Bindings {
  const { scopes } = scope.file;
  let bindings = scopes.get(scope.node);
  if (!bindings) scopes.set(scope.node, (bindings = collect(scope)));
  return bindings;
}

function collect(scope: Path): Bindings {
  const { node } = scope;
  const bindings: Bindings = new Map();
  const holdsVars = scope.is("Program", "StaticBlock", "TSModuleBlock") || isBodyOfFunction(scope);

  function declare(kind: Binding["kind"], owner: Path, pattern: Node | null | undefined): void {
    for (const id of pattern ? patternNames(owner.to(pattern)) : []) {
      const { name } = id.node;
      // A namespace that comes before another declaration of its name holds only types.
      const isNew = !bindings.has(name) || (bindings.get(name)!.kind === "namespace" && kind !== "namespace");
      if (name !== "this" && isNew) bindings.set(name, { name, kind, id, scope });
    }
  }

  function declareIn(path: Path, isNested: boolean): void {
    const statement = path.node;
    if ((statement as t.VariableDeclaration).declare || (statement as t.ImportDeclaration).importKind === "type")
      return;

    if (statement.type === "VariableDeclaration") {
      const kind = statement.kind === "var" || statement.kind === "let" ? statement.kind : "const";
      if (kind === "var" ? !holdsVars : isNested) return;
      for (const declarator of statement.declarations) declare(kind, path.to(declarator), declarator.id);
    } else if (statement.type === "ImportDeclaration") {
      const values = statement.specifiers.filter((specifier) => (specifier as t.ImportSpecifier).importKind !== "type");
      for (const specifier of values) declare("import", path.to(specifier), specifier.local);
    } else if (statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration") {
      if (statement.declaration) declareIn(path.to(statement.declaration), isNested);
    } else if (statement.type in DECLARATIONS) {
      if (!isNested) declare(DECLARATIONS[statement.type]!, path, (statement as t.ClassDeclaration).id);
    } else if (holdsVars && /Statement$|^SwitchCase$|^CatchClause$/.test(statement.type)) {
      forEachChild(statement, (child) => declareIn(path.to(child), true));
    }
  }

  if (isFunction(node)) {
    for (const parameter of node.params) declare("parameter", scope, parameter);
    if (node.type === "FunctionExpression") declare("const", scope, node.id);
  } else if (node.type === "ClassExpression") {
    declare("const", scope, node.id);
  } else if (node.type === "CatchClause") {
    declare("parameter", scope, node.param);
  } else if (node.type === "SwitchStatement") {
    for (const clause of node.cases) for (const each of clause.consequent) declareIn(scope.to(clause).to(each), false);
  } else {
    forEachChild(node, (child) => declareIn(scope.to(child), false));
  }

  // A namespace sees what its other blocks export.
  const namespace = node.type === "TSModuleBlock" ? scope.parent : node.type === "TSModuleDeclaration" && scope;
  for (const each of namespace ? namespacesMergedWith(namespace).flatMap(exportedDeclarations) : []) {
    declareIn(each, false);
  }
  return bindings;
}

const DECLARATIONS: Partial<Record<string, Binding["kind"]>> = {
  FunctionDeclaration: "function",
  ClassDeclaration: "class",
  TSEnumDeclaration: "enum",
  TSModuleDeclaration: "namespace",
  TSImportEqualsDeclaration: "import",
};
