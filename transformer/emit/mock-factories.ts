// Jest and Vitest move `jest.mock(…)`, `vi.mock(…)` and `vi.hoisted(…)` above a file's imports.
import type * as t from "@babel/types";
import { isMember, memberName, type ParsedFile, type Path } from "../parse/tree.js";
import type { Sites } from "../sites/find-sites.js";
import { HOISTED_WITH_FACTORY } from "../sites/well-known.js";

/** Jest lets a factory name an outer variable only if the name begins with `mock`. */
export const MOCK_PREFIX = "mock__";

const hasMocks = new WeakMap<ParsedFile, boolean>();

function hoistedCallAround(site: Path): t.MemberExpression | undefined {
  const { file } = site;
  if (!hasMocks.has(file))
    hasMocks.set(
      file,
      HOISTED_WITH_FACTORY.some((name) => file.text.includes(name)),
    );
  if (!hasMocks.get(file)) return undefined;

  const isArgument = ({ node, parent }: Path): boolean => {
    const callee = parent?.is("CallExpression") ? parent.node.callee : undefined;
    return !!callee && callee !== node && isMember(callee) && HOISTED_WITH_FACTORY.includes(memberName(callee) ?? "");
  };
  return (site.closest(isArgument)?.parent!.node as t.CallExpression | undefined)?.callee as t.MemberExpression;
}

export function isHoistedMock(site: Path): boolean {
  return hoistedCallAround(site) !== undefined;
}

export function hasHoistedSites({ all }: Sites): boolean {
  return all.some(({ path }) => isHoistedMock(path));
}

/** The `vi` of a `vi.hoisted(…)` that has a site in it. Such code runs before every import, ours included. */
export function hoistingObject({ all }: Sites): string | undefined {
  for (const { path } of all) {
    const callee = hoistedCallAround(path);
    if (callee && memberName(callee) === "hoisted" && callee.object.type === "Identifier") return callee.object.name;
  }
  return undefined;
}
