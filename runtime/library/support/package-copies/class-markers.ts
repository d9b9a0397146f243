// Two copies of this package can meet in one program, each with its own classes. Registered symbols are the same in
// both, so they, and not `instanceof`, say what a value is. Their names must never change.

export const PATHNAME: unique symbol = /* @__PURE__ */ Symbol.for("ts-refinements.Pathname");
export const STRING_IO: unique symbol = /* @__PURE__ */ Symbol.for("ts-refinements.StringIO");
export const VOID_STREAM: unique symbol = /* @__PURE__ */ Symbol.for("ts-refinements.VoidStream");
export const INTERVAL: unique symbol = /* @__PURE__ */ Symbol.for("ts-refinements.Interval");

export function hasBrand(value: unknown, brand: symbol): boolean {
  return typeof value === "object" && value !== null && brand in value;
}
