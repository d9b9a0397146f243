// The objects and functions that platforms, bundlers and test runners look for by their text.
import { findBinding } from "../parse/bindings.js";
import { type Binding, isMember, isNamed, memberName, type Path } from "../parse/tree.js";
import { importedBy } from "../resolve/exports.js";

/** Node has the first, and webpack the others. */
const REQUIRE_FUNCTION = /^(?:resolve|resolveWeak|context|ensure)$/;

/** Jest and Vitest move these calls above the imports, and with them the code in their arguments. */
export const HOISTED_WITH_FACTORY = ["mock", "hoisted"];
const HOISTED_FUNCTIONS = [...HOISTED_WITH_FACTORY, "unmock", "deepUnmock", "enableAutomock", "disableAutomock"];

/** Whether `object.name` is a function of `require` or of a test runner. */
export function isToolFunction(object: Path, name: string): boolean {
  if (REQUIRE_FUNCTION.test(name)) return isGlobal(object, "require");
  return HOISTED_FUNCTIONS.includes(name) && isTestRunner(object);
}

export function isNamespaceImport(binding: Binding | undefined): boolean {
  return binding?.id.parent!.node.type === "ImportNamespaceSpecifier";
}

/** `process` or `import.meta`, the `env` of either, or a bundler's object for hot updates. */
export function isEnvironment(path: Path): boolean {
  const { node } = path;
  const name = isMember(node) ? memberName(node) : undefined;
  const owner = isMember(node) && /^(?:env|hot|webpackHot)$/.test(name ?? "") ? path.to(node.object).inner() : path;
  if (owner.is("MetaProperty")) return owner.node.meta.name === "import";
  return isGlobal(owner, name === "hot" ? "module" : "process");
}

function isTestRunner(path: Path): boolean {
  if (!path.is("Identifier")) return false;
  const binding = findBinding(path, path.node.name);
  const { name = "", specifier = "" } = (binding && importedBy(binding.id)) ?? {};
  return binding
    ? /^(?:@jest\/globals jest|vitest vi|vitest vitest)$/.test(`${specifier} ${name}`)
    : /^(?:jest|vi)$/.test(path.node.name);
}

function isGlobal(path: Path, name: string): boolean {
  return isNamed(path.node, name) && !findBinding(path, name);
}
