// Ruby's symbol is its name. Here that is its description.

export function symbolName(symbol: symbol): string {
  return symbol.description ?? "";
}

/** A symbol's name; any other value as it is. */
export function nameIfSymbol<T>(value: T | symbol): T | string {
  return typeof value === "symbol" ? symbolName(value) : value;
}
