// Refinements that must change nothing: one of a class that has no instances, and two that only call `super`.
const OPERATORS = "+ - * / % ** << >> >>> & | ^ == != < <= > >= <=> -@ +@ ~ [] []=".split(" ");

const IN_PLACE = "+= -= *= /= %= **= <<= >>= >>>= &= |= ^=".split(" ");

const COMMON_METHODS =
  `toString push pop slice map filter forEach indexOf includes join concat call apply bind get set has
  add delete test exec replace charCodeAt next then keys create`.split(/\s+/);
const ARRAY_METHODS = "push pop slice map filter forEach indexOf join concat splice sort some toString".split(" ");
const STRING_METHODS = "slice indexOf charCodeAt charAt substring replace split toLowerCase startsWith concat".split(
  " ",
);

const reached = '{ throw new Error("The bystander was reached."); }';
const passOn = (names) => names.map((name) => `${name}(...args) { return super.${name}(...args); }`).join(", ");

/** One line of source that defines and activates them. It needs `refine` in scope. */
export function bystander(moreMethods = [], moreAccessors = []) {
  const methods = [...OPERATORS, ...COMMON_METHODS, ...moreMethods].map(
    (name) => `${JSON.stringify(name)}() ${reached}`,
  );
  const accessors = ["length", ...moreAccessors].map(
    (name) => `get ${name}() ${reached}, set ${name}(value) ${reached}`,
  );
  return (
    `const Bystander = refine(class {}, { ${[...methods, ...accessors].join(", ")} }); ` +
    `const PassArray = refine(Array, { ${passOn(ARRAY_METHODS)} }); ` +
    `const PassString = refine(String, { ${passOn(STRING_METHODS)} }); ` +
    "using Bystander, PassArray, PassString;"
  );
}

/** The same for `+=` and its kin, whose sites have a form of their own. */
export const IN_PLACE_BYSTANDER = `const InPlace = refine(class {}, { ${IN_PLACE.map((key) => `"${key}"() ${reached}`)} }); using InPlace;`;

/** Members that hand every operator on to `super`. */
export const PASSING_OPERATORS = OPERATORS.map((key) => `"${key}"(a, b) { return super["${key}"](a, b); }`).join(", ");
