export { Attributes } from "./attributes.js";
export type {
  Added,
  AttributeDefinition,
  AttributeRecord,
  AttributesClass,
  AttributeTable,
  Definitions,
  Extended,
  Inferred,
  TypeOfDefault,
  UninferredAttributes,
} from "./attributes.js";
export { Interval } from "./interval.js";
export type { IntervalCode, IntervalName, Resolution } from "./interval-tables.js";
