import { refine, refinement } from "../define/refine.js";
import * as activeSupportStatic from "./active-support/static.js";
import * as activeSupport from "./active-support/index.js";
import * as array from "./array/index.js";
import * as binding from "./binding/index.js";
import * as data from "./data/index.js";
import * as dateTimeStatic from "./date-time/static.js";
import * as hashMapStatic from "./hash/map-static.js";
import * as hashObjectStatic from "./hash/object-static.js";
import * as hash from "./hash/index.js";
import * as interval from "./interval/index.js";
import * as ioStatic from "./io/static.js";
import * as io from "./io/index.js";
import * as logDevice from "./log-device/index.js";
import * as logger from "./logger/index.js";
import * as moduleMethods from "./module/index.js";
import * as object from "./object/index.js";
import * as pathnameStatic from "./pathname/static.js";
import * as pathname from "./pathname/index.js";
import * as rubyArrayStatic from "./ruby-array/static.js";
import * as rubyArrayString from "./ruby-array/string.js";
import * as rubyArray from "./ruby-array/index.js";
import * as series from "./series/index.js";
import * as statistics from "./statistics/index.js";
import * as stringIO from "./string-io/index.js";
import * as string from "./string/index.js";
import * as structStatic from "./struct/static.js";
import * as struct from "./struct/index.js";
import * as symbol from "./symbol/index.js";
import * as targets from "./targets.js";

/**
 * Grouping, blanks, deep copies and serialising, for arrays.
 *
 * @origin ActiveSupport 6.1, from Ruby on Rails, with a few array methods from `gorillib` and other Ruby libraries.
 */
export const ActiveSupport = /* @__PURE__ */ refinement(
  /* @__PURE__ */ refine(targets.array, activeSupport),
  /* @__PURE__ */ refine.static(targets.array, activeSupportStatic),
);

/**
 * Filtering, plucking, replacing and listing, for arrays.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Array = /* @__PURE__ */ refine(targets.array, array);

/**
 * Reads and assigns local variables by name, through what `binding()` returns. That is a live view of the variables,
 * parameters, functions and classes around the call, without imports or globals, and outlives its function.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Binding = /* @__PURE__ */ refine(targets.binding, binding);

/**
 * Compares records: class instances, and frozen plain objects. Their members are their own enumerable keys.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Data = /* @__PURE__ */ refine(targets.data, data);

/**
 * A static method for `Date` and its subclasses.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const DateTime = /* @__PURE__ */ refine.static(targets.date, dateTimeStatic);

/**
 * Merging, rekeying and transforming, for hashes: plain objects and `Map`s. A result is of the receiver's kind.
 * The deep methods enter hashes only, never arrays or class instances.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Hash = /* @__PURE__ */ refinement(
  /* @__PURE__ */ refine(targets.plainObject, hash),
  /* @__PURE__ */ refine(targets.map, hash),
  /* @__PURE__ */ refine.static(targets.object, hashObjectStatic),
  /* @__PURE__ */ refine.static(targets.map, hashMapStatic),
);

/**
 * `==` for the `Interval` of `ts-refinements/quant`, against codes and names too.
 *
 * @origin The `Interval` of the `quantitative` gem (`mwlang/quantitative`).
 */
export const Interval = /* @__PURE__ */ refine(targets.interval, interval);

/**
 * Redirects, silences and reads back Node's writable streams. `IO` is Node's `Writable`, from `ts-refinements/node`.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const IO = /* @__PURE__ */ refinement(
  /* @__PURE__ */ refine(targets.stream, io),
  /* @__PURE__ */ refine(targets.streamClass, ioStatic),
);

/**
 * Reads back a writable stream that a `Console` writes to.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const LogDevice = /* @__PURE__ */ refine(targets.stream, logDevice);

/**
 * Writes to and reads back a `Console` of Node's, or the global `console`.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Logger = /* @__PURE__ */ refine(targets.logger, logger);

/**
 * Names classes and other functions.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Module = /* @__PURE__ */ refine(targets.fn, moduleMethods);

/**
 * Methods for any value, `null` and `undefined` too.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Object = /* @__PURE__ */ refinement(
  /* @__PURE__ */ refine(targets.object, object),
  /* @__PURE__ */ refine(targets.nil, object),
);

/**
 * Files and directories, for the `Pathname` of `ts-refinements/node`. All is synchronous, and a failure of the file
 * system is Node's own error, with its `code`.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Pathname = /* @__PURE__ */ refinement(
  /* @__PURE__ */ refine(targets.pathname, pathname),
  /* @__PURE__ */ refine(targets.pathnameClass, pathnameStatic),
);

/**
 * Ruby's own `Array`, with its operators, and the methods of `String` that make arrays. A range is `{ from, to }`, or
 * `{ from, until }` to leave the end out; either end may be missing, and a negative one counts from the back.
 *
 * @origin The core library of Ruby 3.1, and a few methods from Ruby 1.8.
 */
export const RubyArray = /* @__PURE__ */ refinement(
  /* @__PURE__ */ refine(targets.array, rubyArray),
  /* @__PURE__ */ refine.static(targets.array, rubyArrayStatic),
  /* @__PURE__ */ refine(targets.string, rubyArrayString),
);

/**
 * Bounded buffers, running extrema and moving averages, for arrays of numbers. It overrides `push`.
 *
 * @origin The array refinement of the `quantitative` gem (`mwlang/quantitative`).
 */
export const Series = /* @__PURE__ */ refine(targets.array, series);

/**
 * Averages, medians and percentiles, for arrays. Nothing here sorts: the caller does.
 *
 * @origin The array statistics of the `gorillib` gem (`infochimps-labs/gorillib`).
 */
export const Statistics = /* @__PURE__ */ refine(targets.array, statistics);

/**
 * Case, spacing, cutting and inflection, for strings. Lengths count code points.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const String = /* @__PURE__ */ refine(targets.string, string);

/**
 * Reads the `StringIO` of `ts-refinements/node`.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const StringIO = /* @__PURE__ */ refine(targets.stringIO, stringIO);

/**
 * Merging and comparing, for records with fixed members: class instances, and plain objects that are not frozen.
 * Their members are their own enumerable keys.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Struct = /* @__PURE__ */ refinement(
  /* @__PURE__ */ refine(targets.struct, struct),
  /* @__PURE__ */ refine(targets.fn, structStatic),
);

/**
 * Turns the name of a method, as a symbol or a string, into a function.
 *
 * @origin The `refinements` gem 12.11 (`bkuhlmann/refinements`).
 */
export const Symbol = /* @__PURE__ */ refinement(
  /* @__PURE__ */ refine(targets.symbol, symbol),
  /* @__PURE__ */ refine(targets.string, symbol),
);
