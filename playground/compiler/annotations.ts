// The scopes and sites of a file, as ranges of its source.
import { rangeOf } from "../../transformer/parse/tree.js";
import type { Activation } from "../../transformer/scope/activations.js";
import { activationsOf, type Chain } from "../../transformer/scope/active-refinements.js";
import type { Analysis } from "../../transformer/scope/analyze.js";
import { findSites } from "../../transformer/sites/find-sites.js";
import { operatorToken } from "../../transformer/sites/operators.js";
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
    const { token, chain } = describe(site) ?? {};
    if (!token || !chain) return [];
    const activations = [...activationsOf(chain)];
    const names = [...new Set(activations.map(nameOf))];
    const { start, end } = token;
    return [{ start, end, scope: scopeOf.get(chain.activation), names, isSuper: site.kind === "super" }];
  });
  return { scopes, marks };
}

function nameOf({ kind, operand }: Activation): string {
  if (kind !== "self") return operand.text;
  const { parent } = operand.outer();
  return parent?.is("VariableDeclarator") ? parent.to(parent.node.id).text : "this refinement";
}

function describe(site: Site): { token: Range; chain: Chain | undefined } | undefined {
  switch (site.kind) {
    case "method":
    case "super":
      return { token: rangeOf(site.path.node.property), chain: site.chain };
    case "accessor":
      return { token: rangeOf(site.path.node.property), chain: site.getter ?? site.setter };
    case "index":
      return {
        token: { start: rangeOf(site.path.node.object).end, end: site.path.end },
        chain: site.reader ?? site.writer,
      };
    case "operator": {
      const { path, chain } = site;
      const token = path.is("BinaryExpression") ? operatorToken(path) : { start: path.start, end: path.start + 1 };
      return { token, chain };
    }
    case "assignment":
      return { token: operatorToken(site.path), chain: site.chain };
    case "interpolation":
      return { token: site.path, chain: site.chain };
    case "using":
    case "definition":
    case "intrinsic":
      return undefined;
  }
}
