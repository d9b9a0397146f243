// Which kind of site, if any, an expression with an operator is.
import type * as t from "@babel/types";
import { type Path, rangeOf } from "../parse/tree.js";
import type { Analysis } from "../scope/analyze.js";
import type { Receivers } from "./receivers.js";
import type { AssignmentSite, OperatorSite } from "./site.js";
import { operatorKeyOf } from "./subjects.js";

export function binarySite(
  path: Path<t.BinaryExpression>,
  { active }: Analysis,
  receivers: Receivers,
): OperatorSite | undefined {
  const { left, right } = path.node;
  const key = operatorKeyOf(path);
  const activeList = key === undefined ? undefined : active.find("call", key, rangeOf(right).start);
  return (
    activeList &&
    receivers.unlessRuledOut(activeList, path.to(left), path.to(right)) && {
      kind: "operator",
      path,
      key: key!,
      activeList,
    }
  );
}

export function unarySite(
  path: Path<t.UnaryExpression>,
  { active }: Analysis,
  receivers: Receivers,
): OperatorSite | undefined {
  const key = operatorKeyOf(path);
  const activeList = key === undefined ? undefined : active.find("call", key, path.start);
  return (
    activeList &&
    receivers.unlessRuledOut(activeList, path.to(path.node.argument)) && {
      kind: "operator",
      path,
      key: key!,
      activeList,
    }
  );
}

export function assignmentSite(
  path: Path<t.AssignmentExpression>,
  { active }: Analysis,
  receivers: Receivers,
): AssignmentSite | undefined {
  const key = operatorKeyOf(path);
  if (key === undefined) return undefined;
  const [target, right] = [path.to(path.node.left), path.to(path.node.right)];
  // Sloppy code may assign to a call, which throws before any operator is needed.
  if (!target.inner().is("Identifier", "MemberExpression")) return undefined;
  const [activeList, inPlace] = [key, `${key}=`].map((name) => {
    const found = active.find("call", name, right.start);
    // The kinds of a member such as `process.env` are those of a native read, and this one may be a site of its own.
    return target.inner().is("Identifier") ? receivers.unlessRuledOut(found, target, right) : found;
  });
  return (activeList ?? inPlace) && { kind: "assignment", path, key, activeList, inPlace };
}
