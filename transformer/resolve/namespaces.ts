// The members of a TypeScript namespace, and of the class, function or enum that it may be merged with.
import type * as t from "@babel/types";
import { declaredNames } from "../parse/bindings.js";
import { exportedDeclarations, namespacesMergedWith } from "../parse/merged-declarations.js";
import { Path, propertyName } from "../parse/tree.js";
import { entriesAddedTo, propertiesAssignedTo } from "./commonjs.js";

export function entriesOf(declaration: Path): Map<string, Path> {
  const exported = namespacesMergedWith(declaration).flatMap(exportedDeclarations).flatMap(declaredNames);
  return new Map([
    ...staticFields(declaration),
    ...addedAtTopLevel(declaration),
    ...exported.map((id) => [id.node.name, id] as const),
  ]);
}

function staticFields(declaration: Path): [string, Path][] {
  if (!declaration.is("ClassDeclaration", "ClassExpression")) return [];
  const body = declaration.to(declaration.node.body);
  return body.node.body.flatMap((field) => {
    const name = field.type === "ClassProperty" && field.static && field.value ? propertyName(field) : undefined;
    return name === undefined ? [] : [[name, body.to(field).to((field as t.ClassProperty).value!)]];
  });
}

/** Compilers print a merged namespace, and often a static field, as code that follows the declaration. */
function addedAtTopLevel(declaration: Path): [string, Path][] {
  const named = declaration.outer().parent!.is("VariableDeclarator") ? declaration.outer().parent! : declaration;
  const { id } = named.node as t.VariableDeclarator;
  const scope = named.parent!.closest((each) => !/^(Export|VariableDeclaration)/.test(each.node.type))!;
  if (id?.type !== "Identifier" || !scope.is("Program")) return [];

  const program = Path.root(declaration.file);
  return [...propertiesAssignedTo(id.name, program), ...(entriesAddedTo(id.name, program) ?? [])];
}
