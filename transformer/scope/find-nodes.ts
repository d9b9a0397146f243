// Finds the `using` statements and the calls of `refine` and its kin, which decide what is active where.
import type * as t from "@babel/types";
import { lastAtOrBefore, type Range } from "../text/positions.js";
import {
  forEachChild,
  isCall,
  type Node,
  type ParsedFile,
  Path,
  propertyName,
  rangeOf,
  specifierName,
  type UsingStatement,
} from "../parse/tree.js";
import { calleeName } from "../resolve/commonjs.js";
import { FORMS, INTRINSICS } from "../resolve/values.js";
import { GENERATED_PREFIX } from "../text/names.js";

export interface FoundNodes {
  readonly statements: Path<UsingStatement>[];
  /** The calls whose callee has the name of an intrinsic, or a name that one was imported or copied under. */
  readonly calls: Path<t.CallExpression>[];
  /** The file's own names that a generated one could collide with. */
  readonly takenNames: Set<string>;
}

/**
 * A file with neither of these texts has no intrinsic call and no name spelt with an escape, so only the way to each
 * statement is walked.
 */
const NEEDS_WHOLE_TREE = ["refine", "\\u"];

export function findNodes(file: ParsedFile): FoundNodes {
  const { text, usingStarts } = file;
  const isWhole = NEEDS_WHOLE_TREE.some((sign) => text.includes(sign));
  const holdsStatement = ({ start, end }: Range): boolean =>
    (usingStarts[lastAtOrBefore(usingStarts.length, (index) => usingStarts[index]!, end - 1)] ?? -1) >= start;

  const takenNames = new Set(isWhole || !text.includes(GENERATED_PREFIX) ? [] : text.match(/__[\w$]*/g));
  const found: FoundNodes = { statements: [], calls: [], takenNames };
  const names = new Set<string>([...INTRINSICS, ...FORMS]);
  const noteAlias = (original: string | undefined, alias: Node): void => {
    if (original !== undefined && names.has(original) && alias.type === "Identifier") names.add(alias.name);
  };

  const pending: Path[] = [Path.root(file)];
  let path: Path | undefined;
  const push = (child: Node): void => {
    if (child.type === "Identifier" && child.name.startsWith(GENERATED_PREFIX)) takenNames.add(child.name);
    const isLeaf = child.type === "Identifier" && !child.decorators;
    if (isWhole ? !isLeaf : holdsStatement(rangeOf(child))) pending.push(path!.to(child));
  };

  while ((path = pending.pop())) {
    const { node } = path;
    if (isCall(node)) found.calls.push(path as Path<t.CallExpression>);
    else if (node.type === "UsingStatement") found.statements.push(path as Path<UsingStatement>);
    else if (node.type === "ImportSpecifier") noteAlias(specifierName(node.imported), node.local);
    else if (node.type === "ObjectProperty") noteAlias(propertyName(node), node.value);
    else if (node.type === "VariableDeclarator" && node.init) noteAlias(calleeName({ callee: node.init }), node.id);
    forEachChild(node, push);
  }

  return { ...found, calls: found.calls.filter(({ node }) => names.has(calleeName(node))) };
}
