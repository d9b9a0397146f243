// A program can load two copies of this package, such as the ESM and the CommonJS build, and `instanceof` fails between
// them. So each class marks its instances with a registered symbol, which all copies share. The names must never
// change.

export const PATHNAME: unique symbol = /* @__PURE__ */ Symbol.for("ts-refinements.Pathname");
export const STRING_IO: unique symbol = /* @__PURE__ */ Symbol.for("ts-refinements.StringIO");
export const VOID_STREAM: unique symbol = /* @__PURE__ */ Symbol.for("ts-refinements.VoidStream");
export const INTERVAL: unique symbol = /* @__PURE__ */ Symbol.for("ts-refinements.Interval");

export function hasMarker(value: unknown, marker: symbol): boolean {
  return typeof value === "object" && value !== null && marker in value;
}
