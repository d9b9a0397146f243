// The scopes and sites of a file, as ranges of its source.
import { rangeOf } from "../../transformer/parse/tree.js";
import type { Activation } from "../../transformer/scope/activations.js";
import { activationsOf, type ActiveList } from "../../transformer/scope/active-refinements.js";
import type { Analysis } from "../../transformer/scope/analyze.js";
import { findSites } from "../../transformer/sites/find-sites.js";
import { operatorToken } from "../../transformer/sites/subjects.js";
import type { Site } from "../../transformer/sites/site.js";
import type { Range } from "../../transformer/text/positions.js";
import type { Mark, Scope } from "./result.js";

export function annotate(analysis: Analysis): { scopes: Scope[]; marks: Mark[] } {
  const usings = [...analysis.usings.values()].filter(({ activations }) => activations.length > 0);
  const scopes = usings.map(({ path, activations }): Scope => {
    const { start, end } = activations[0]!.ranges[0]!;
    return {
      start,
      end,
      statement: rangeOf(path.node),
      names: activations.map(nameOf),
      isConditional: activations.some(({ isConditional }) => isConditional),
    };
  });
  const scopeOf = new Map(usings.flatMap(({ activations }, index) => activations.map((each) => [each, index])));

  const marks = findSites(analysis).all.flatMap((site): Mark[] => {
    const { token, activeList } = describe(site) ?? {};
    if (!token || !activeList) return [];
    const activations = [...activationsOf(activeList)];
    const names = [...new Set(activations.map(nameOf))];
    const { start, end } = token;
    return [{ start, end, scope: scopeOf.get(activeList.activation), names, isSuper: site.kind === "super" }];
  });
  return { scopes, marks };
}

function nameOf({ kind, expression }: Activation): string {
  if (kind !== "self") return expression.text;
  const { parent } = expression.outer();
  return parent?.is("VariableDeclarator") ? parent.to(parent.node.id).text : "this refinement";
}

function describe(site: Site): { token: Range; activeList: ActiveList | undefined } | undefined {
  switch (site.kind) {
    case "method":
    case "super":
      return { token: rangeOf(site.path.node.property), activeList: site.activeList };
    case "accessor":
      return { token: rangeOf(site.path.node.property), activeList: site.getter ?? site.setter };
    case "index":
      return {
        token: { start: rangeOf(site.path.node.object).end, end: site.path.end },
        activeList: site.reader ?? site.writer,
      };
    case "operator": {
      const { path, activeList } = site;
      const token = path.is("BinaryExpression") ? operatorToken(path) : { start: path.start, end: path.start + 1 };
      return { token, activeList };
    }
    case "assignment":
      return { token: operatorToken(site.path), activeList: site.activeList };
    case "interpolation":
      return { token: site.path, activeList: site.activeList };
    case "using":
    case "definition":
    case "intrinsic":
      return undefined;
  }
}
