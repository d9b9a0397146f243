import { mapElements } from "../arrays/elements.js";
import { hasMarker, PATHNAME } from "../package-copies/class-markers.js";
import { isClassInstance } from "../values/class-instances.js";
import { entriesOf, isHash } from "../values/entries.js";
import { hasMethod, isArray, isDate, isNil, isObject, isSet } from "../values/type-guards.js";
import { symbolName } from "./symbols.js";
import { textOf } from "./to-text.js";

// Ruby counts U+0085 as printable.
const ESCAPED = /["\\]|#(?=[{$@])|(?!\x85)[\p{Cc}\p{Cs}\p{Cn}\p{Zl}\p{Zp}]/gu;
const NAMED_CONTROLS = "\x07\b\t\n\v\f\r\x1b";
const CONTROL_NAMES = "abtnvfre";
const BARE_NAME = /^(?:(?:@@?|\$)[a-z_\P{ASCII}][\w\P{ASCII}]*|[A-Za-z_\P{ASCII}][\w\P{ASCII}]*[?!=]?)$/u;
const BARE_OPERATOR = /^(?:\[\]=?|[+-]@?|\*\*?|<=>|<<|>>|[<>]=?|===?|[=!]~|!=?|[/%&|^~`])$/;

/** A value in Ruby's notation. */
export function inspectValue(value: unknown, ancestors = new Set<unknown>()): string {
  if (isNil(value)) return "nil";
  if (typeof value === "string") return quote(value);
  if (typeof value === "symbol") return inspectSymbol(value);
  if (typeof value === "function") return `#<Function${value.name && ` ${value.name}`}>`;
  if (!isObject(value)) return String(value);
  if (!isArray(value) && hasMethod(value, "inspect")) return textOf(value.inspect());

  const inspect = (inner: unknown): string => inspectValue(inner, ancestors);
  const enclose = (before: string, after: string, items: () => string[]): string => {
    if (ancestors.has(value)) return `${before}...${after}`;
    ancestors.add(value);
    const text = items().join(", ");
    ancestors.delete(value);
    return before + text + after;
  };
  if (isArray(value)) return enclose("[", "]", () => mapElements(value, inspect));
  if (isSet(value)) return enclose("#<Set: {", "}>", () => Array.from(value, inspect));
  if (isHash(value)) return enclose("{", "}", () => entriesOf(value).map((entry) => entry.map(inspect).join("=>")));
  if (isDate(value))
    return (
      value
        .toJSON()
        ?.replace("T", " ")
        .replace(/\.?0*Z$/, " UTC") ?? "Invalid Date"
    );
  if (hasMarker(value, PATHNAME)) return `#<Pathname:${String(value)}>`;
  if (!isClassInstance(value)) return textOf(value);

  const fields = entriesOf(value);
  const opening = `#<${Object.getPrototypeOf(value).constructor?.name || "Object"}${fields.length > 0 ? " " : ""}`;
  return enclose(opening, ">", () => fields.map(([key, field]) => `${textOf(key)}=${inspect(field)}`));
}

/** `:name`, with quotes where Ruby needs them. */
export function inspectSymbol(symbol: symbol): string {
  const name = symbolName(symbol);
  return `:${BARE_NAME.test(name) || BARE_OPERATOR.test(name) ? name : quote(name)}`;
}

function quote(text: string): string {
  return `"${text.replace(ESCAPED, escapeCharacter)}"`;
}

function escapeCharacter(character: string): string {
  if ('"\\#'.includes(character)) return `\\${character}`;
  const name = CONTROL_NAMES[NAMED_CONTROLS.indexOf(character)];
  if (name) return `\\${name}`;
  const hex = character.codePointAt(0)!.toString(16).toUpperCase();
  return hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`;
}
