// All that the compiler knows of Jest and Vitest. Both move some calls, such as `jest.mock(…)`, above a file's imports.
import { findBinding } from "../parse/bindings.js";
import { isMember, memberName, type ParsedFile, type Path } from "../parse/tree.js";
import { importedBy } from "../resolve/exports.js";

/** Jest lets a mock's factory name an outer variable only if the name begins with `mock`. */
export const MOCK_PREFIX = "mock__";

/** The hoisted functions that take a function, whose code moves with them. */
const WITH_FACTORY = ["mock", "hoisted"];
const HOISTED = [...WITH_FACTORY, "unmock", "deepUnmock", "enableAutomock", "disableAutomock"];

/** Whether a test runner hoists a call of `object.name`. */
export function isHoistedFunction(object: Path, name: string): boolean {
  return HOISTED.includes(name) && isTestRunner(object);
}

/** Whether the code at `path` is in an argument of a hoisted call, and so may run before the file's imports. */
export function isHoistedMock(path: Path): boolean {
  return hoistedCallAround(path) !== undefined;
}

/** The name of `vi`, if the code at `path` is in `vi.hoisted(…)`. Such code runs before every import, generated ones too. */
export function hoistingObject(path: Path): string | undefined {
  const { name, runner } = hoistedCallAround(path) ?? {};
  return name === "hoisted" && runner?.is("Identifier") ? runner.node.name : undefined;
}

/** Most files have neither word, and their sites then need not be searched for a hoisted call. */
const mayHoist = new WeakMap<ParsedFile, boolean>();

function hoistedCallAround(site: Path): { name: string; runner: Path } | undefined {
  const { file } = site;
  if (!mayHoist.has(file)) mayHoist.set(file, /mock|hoisted/.test(file.text));
  if (!mayHoist.get(file)) return undefined;

  for (let path = site; path.parent; path = path.parent) {
    const call = path.parent;
    const callee = call.is("CallExpression") ? call.node.callee : undefined;
    if (!callee || callee === path.node || !isMember(callee)) continue;
    const [name = "", runner] = [memberName(callee), call.to(callee).to(callee.object).inner()];
    if (WITH_FACTORY.includes(name) && isTestRunner(runner)) return { name, runner };
  }
  return undefined;
}

function isTestRunner(path: Path): boolean {
  // Jest's functions return `jest`, and it hoists `jest.mock("a").mock("b", …)` whole.
  const callee = path.is("CallExpression") ? path.to(path.node.callee) : undefined;
  if (callee?.is("MemberExpression")) {
    return isHoistedFunction(callee.to(callee.node.object).inner(), memberName(callee.node) ?? "");
  }
  if (!path.is("Identifier")) return false;
  const binding = findBinding(path, path.node.name);
  if (!binding) return /^(?:jest|vi|vitest)$/.test(path.node.name);
  const { name, specifier } = importedBy(binding.id) ?? {};
  return /^(?:@jest\/globals jest|(?:vitest|vite-plus\/test) (?:vi|vitest))$/.test(`${specifier} ${name}`);
}
