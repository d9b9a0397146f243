/** Tells a bundler that the call after it may be dropped if its result is not used. */
export const PURE = "/* @__PURE__ */ ";

/** Anything outside ASCII counts, which errs on the side of keeping two words apart. */
export function isWordCharacter(code: number): boolean {
  const letter = code | 32;
  return (letter >= 97 && letter <= 122) || (code >= 48 && code <= 57) || code === 36 || code === 95 || code > 127;
}

export function isIdentifierName(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

/** A string literal that is safe in any position, and holds no line break. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
}

/** A string that names a property. A minifier that renames properties renames one with this mark too. */
export function propertyKey(name: string): string {
  return isIdentifierName(name) ? `/* @__KEY__ */ ${quote(name)}` : quote(name);
}

/** The key for a name in an object literal. */
export function literalKey(name: string): string {
  return isIdentifierName(name) && name !== "__proto__" ? name : `[${quote(name)}]`;
}

/** `.name`, or `["name"]` where a dot will not do. */
export function accessor(name: string): string {
  return isIdentifierName(name) ? `.${name}` : `[${quote(name)}]`;
}

const TRIVIA = /\s+|\/\/.*|\/\*[^]*?\*\//y;

/** The offset of the first token at or after `offset`. */
export function skipTrivia(text: string, offset: number): number {
  for (TRIVIA.lastIndex = offset; TRIVIA.test(text);) offset = TRIVIA.lastIndex;
  return offset;
}
