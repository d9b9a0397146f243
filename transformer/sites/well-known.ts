// The objects and functions that platforms, bundlers and test runners look for by their text.
import { findBinding } from "../parse/bindings.js";
import { type Binding, isMember, isNamed, memberName, type Path } from "../parse/tree.js";
import { isHoistedFunction } from "./test-runners.js";

/** Node has `require.resolve`, and webpack adds the other functions. */
const REQUIRE_FUNCTION = /^(?:resolve|resolveWeak|context|ensure)$/;

/** Svelte's runes are syntax, and only look like calls of methods. */
const RUNE =
  /^\$(?:state\.(?:raw|snapshot|eager)|derived\.by|effect\.(?:pre|root|tracking|pending)|props\.id|inspect\.(?:trace|with))$/;

/** Whether `object.name` is a rune, or a function of `require` or of a test runner. */
export function isToolFunction(object: Path, name: string): boolean {
  const { node } = name === "with" && object.is("CallExpression") ? object.to(object.node.callee) : object;
  if (node.type === "Identifier" && RUNE.test(`${node.name}.${name}`)) return !findBinding(object, node.name);
  if (REQUIRE_FUNCTION.test(name)) return isGlobal(object, "require");
  return isHoistedFunction(object, name);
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

/** `process.env.NAME` or `import.meta.env.NAME`, which a bundler replaces with a constant so that it can drop a branch. */
export function isEnvironmentVariable(path: Path): boolean {
  const owner = isMember(path.node) ? path.to(path.node.object).inner() : undefined;
  return !!owner && isMember(owner.node) && memberName(owner.node) === "env" && isEnvironment(owner);
}

/** The plain objects of JavaScript itself. A module of functions often has names such as `max` and `parse` too. */
export function isGlobalNamespace(path: Path): boolean {
  return path.is("Identifier") && /^(?:Math|JSON|Reflect|Intl)$/.test(path.node.name) && isGlobal(path, path.node.name);
}

/** Whether the code at `path` is in an argument of one of Vue's macros, which Vue moves out of the component's scope. */
export function isInVueMacro(path: Path): boolean {
  const isMacro = (call: Path): boolean =>
    call.is("CallExpression") && VUE_MACROS.some((name) => isGlobal(call.to(call.node.callee), name));
  // The defaults in `const { a = 1 } = defineProps()` move with the call.
  const isProps = (each: Path): boolean =>
    each.is("VariableDeclarator") && !!each.node.init && isMacro(each.to(each.node.init).inner());
  return path.closest((each) => isMacro(each) || isProps(each)) !== undefined;
}

const VUE_MACROS = ["defineProps", "withDefaults", "defineEmits", "defineModel", "defineOptions"];

function isGlobal(path: Path, name: string): boolean {
  return isNamed(path.node, name) && !findBinding(path, name);
}
