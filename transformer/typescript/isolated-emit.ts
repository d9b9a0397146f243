// To find the uses of an enum's members, TypeScript's emitter works out the type of every property access, which takes as
// long as a check. `isolatedModules` turns that off. It changes the output of a module only where enums are concerned.
import jsTokens from "js-tokens";

/** A match of either in a comment or a string costs only time. */
const CONST_ENUM = /\bconst\s*(?:enum\b|\/[/*])/;
const ENUM = /\benum(?:\s+[^\s{/]+\s*[{/]|\s*\/)/g;

/**
 * Whether `isolatedModules` may change the JavaScript of a program that has this file. Without that option TypeScript
 * inlines a `const enum`, and drops an import that is used only for the value of an enum's member.
 */
export function needsTypesToEmit(text: string, isDeclarationFile: boolean): boolean {
  if (CONST_ENUM.test(text)) return true;
  return !isDeclarationFile && [...text.matchAll(ENUM)].some(({ index }) => readsProperty(text.slice(index)));
}

/** Whether the enum at the start of a text has a property access in it. */
function readsProperty(text: string): boolean {
  let depth = 0;
  for (const { value } of jsTokens(text)) {
    if (value === "." || value === "?.") return true;
    if (value === "{") depth++;
    if (value === "}" && --depth === 0) break;
  }
  return false;
}
