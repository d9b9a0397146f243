// Each case builds an input of `size` elements or characters, and runs one method on it.
// `toolkit` and `lodash` do the same job with those libraries, where they have a function for it.
// `extraWork` says what ours must do that theirs does not. Such a ratio is shown, but is held to no target.
import * as toolkit from "es-toolkit";
import lodash from "lodash";
import * as activeSupport from "../../dist/runtime/library/active-support/index.js";
import * as array from "../../dist/runtime/library/array/index.js";
import * as hash from "../../dist/runtime/library/hash/index.js";
import * as rubyStatic from "../../dist/runtime/library/ruby-array/static.js";
import * as ruby from "../../dist/runtime/library/ruby-array/index.js";
import * as series from "../../dist/runtime/library/series/index.js";
import * as string from "../../dist/runtime/library/string/index.js";

/** A fixed sequence of integers below `size`, of which about a third are repeats. */
function integers(size, seed = 1) {
  let state = seed;
  return Array.from({ length: size }, () => (state = (state * 48_271) % 2_147_483_647) % size);
}

const twoLists = (size) => [integers(size), integers(size, 2)];
const words = (size) => integers(size).map((n) => `word${n}`);
const records = (size) => integers(size).map((id) => ({ id, isOdd: id % 2 === 1 }));
const withNils = (size) => integers(size).map((n) => (n % 4 === 0 ? null : n + 1));
const nested = (size) => integers(size / 4).map((n) => [n, [n, [n]], n]);
const spaces = (size) => `a${" ".repeat(size)}b`;
const phrase = (size) => "the_quick brownFox ".repeat(size / 19);
const falling = (size) => Array.from({ length: size }, (_, index) => size - index);
const settings = (size) => Object.fromEntries(integers(size / 4).map((n, index) => [`key${index}`, { n, on: true }]));
const byId = (record) => record.id;

function feed(values) {
  const buffer = series.maxSizeInPlace.call([], 1000);
  let spread = 0;
  for (const value of values) {
    series.push.call(buffer, value);
    spread += series.maximum.call(buffer) - series.minimum.call(buffer);
  }
  return spread;
}

export const CASES = [
  {
    name: "uniq, numbers",
    input: integers,
    ours: (a) => ruby.uniq.call(a),
    toolkit: toolkit.uniq,
    lodash: lodash.uniq,
  },
  { name: "uniq, strings", input: words, ours: (a) => ruby.uniq.call(a), toolkit: toolkit.uniq, lodash: lodash.uniq },
  { name: "uniq, objects by value", input: records, ours: (a) => ruby.uniq.call(a) },
  {
    name: "uniq(fn)",
    input: records,
    ours: (a) => ruby.uniq.call(a, byId),
    toolkit: (a) => toolkit.uniqBy(a, byId),
    lodash: (a) => lodash.uniqBy(a, byId),
  },
  {
    name: "a - b",
    input: twoLists,
    ours: ([a, b]) => ruby["-"].call(a, b),
    toolkit: ([a, b]) => toolkit.difference(a, b),
    lodash: ([a, b]) => lodash.difference(a, b),
  },
  {
    name: "a & b",
    input: twoLists,
    ours: ([a, b]) => ruby["&"].call(a, b),
    toolkit: ([a, b]) => toolkit.intersection(a, b),
    lodash: ([a, b]) => lodash.intersection(a, b),
  },
  {
    name: "a | b",
    input: twoLists,
    ours: ([a, b]) => ruby["|"].call(a, b),
    toolkit: ([a, b]) => toolkit.union(a, b),
    lodash: ([a, b]) => lodash.union(a, b),
  },
  {
    name: "excluding",
    input: twoLists,
    ours: ([a, b]) => array.excluding.call(a, b),
    toolkit: ([a, b]) => toolkit.difference(a, b),
    lodash: ([a, b]) => lodash.difference(a, b),
  },
  {
    name: "a == b",
    input: (size) => [records(size), records(size)],
    ours: ([a, b]) => ruby["=="].call(a, b),
    toolkit: ([a, b]) => toolkit.isEqual(a, b),
    lodash: ([a, b]) => lodash.isEqual(a, b),
  },
  {
    name: "compact",
    input: withNils,
    ours: (a) => ruby.compact.call(a),
    toolkit: toolkit.compact,
    lodash: lodash.compact,
  },
  {
    name: "flatten",
    input: nested,
    ours: (a) => ruby.flatten.call(a),
    toolkit: toolkit.flattenDeep,
    lodash: lodash.flattenDeep,
  },
  {
    name: "zip",
    input: twoLists,
    ours: ([a, b]) => ruby.zip.call(a, b),
    toolkit: ([a, b]) => toolkit.zip(a, b),
    lodash: ([a, b]) => lodash.zip(a, b),
  },
  { name: "sorted", input: integers, ours: (a) => ruby.sorted.call(a), lodash: lodash.sortBy },
  {
    name: "Array.range",
    input: (size) => size,
    ours: (until) => rubyStatic.range({ from: 0, until }),
    toolkit: toolkit.range,
    lodash: lodash.range,
  },
  {
    name: "a[range] = b",
    input: twoLists,
    ours: ([a, b]) => ruby["[]="].call(a.slice(), { from: 1, to: 2 }, b),
  },
  { name: "pack", input: integers, ours: (a) => ruby.pack.call(a, "N*") },
  {
    name: "inGroupsOf",
    input: integers,
    ours: (a) => activeSupport.inGroupsOf.call(a, 10, false),
    toolkit: (a) => toolkit.chunk(a, 10),
    lodash: (a) => lodash.chunk(a, 10),
  },
  {
    name: "deepDup",
    input: (size) => records(size / 2),
    ours: (a) => activeSupport.deepDup.call(a),
    toolkit: toolkit.cloneDeep,
    lodash: lodash.cloneDeep,
  },
  {
    name: "mean",
    extraWork: "checks each element, and compensates for rounding",
    input: integers,
    ours: (a) => array.mean.call(a),
    toolkit: toolkit.mean,
    lodash: lodash.mean,
  },
  {
    name: "maximum(fn)",
    input: records,
    ours: (a) => array.maximum.call(a, byId),
    toolkit: (a) => toolkit.maxBy(a, byId).id,
    lodash: (a) => lodash.maxBy(a, byId).id,
  },
  {
    name: "pluck",
    extraWork: "checks that the key is the element's own",
    input: records,
    ours: (a) => array.pluck.call(a, "id"),
    lodash: (a) => lodash.map(a, "id"),
  },
  { name: "supplantIf", input: withNils, ours: (a) => array.supplantIf.call(a.slice(), null, 0, 0) },
  {
    name: "deepMerge",
    input: (size) => [settings(size), settings(size)],
    ours: ([a, b]) => hash.deepMerge.call(a, b),
    toolkit: ([a, b]) => toolkit.toMerged(a, b),
    lodash: ([a, b]) => lodash.merge({}, a, b),
  },
  { name: "Series push, extrema: falling", input: falling, ours: feed },
  { name: "Series push, extrema: random", input: integers, ours: feed },
  { name: "ema", input: integers, ours: (a) => series.ema.call(a) },
  {
    name: "camelcase",
    input: phrase,
    ours: (s) => string.camelcase.call(s),
    toolkit: toolkit.pascalCase,
    lodash: lodash.camelCase,
  },
  {
    name: "snakecase",
    input: phrase,
    ours: (s) => string.snakecase.call(s),
    toolkit: toolkit.snakeCase,
    lodash: lodash.snakeCase,
  },
  {
    name: "titleize",
    input: phrase,
    ours: (s) => string.titleize.call(s),
    toolkit: toolkit.startCase,
    lodash: lodash.startCase,
  },
  { name: "camelcase, one run of spaces", input: spaces, ours: (s) => string.camelcase.call(s) },
  { name: "snakecase, one run of spaces", input: spaces, ours: (s) => string.snakecase.call(s) },
  { name: "titleize, one run of spaces", input: spaces, ours: (s) => string.titleize.call(s) },
  { name: "squish, one run of spaces", input: spaces, ours: (s) => string.squish.call(s) },
  { name: "toBool, one run of spaces", input: (size) => `${" ".repeat(size)}x`, ours: (s) => string.toBool.call(s) },
  { name: "truncate, one run of spaces", input: spaces, ours: (s) => string.truncate.call(s, s.length - 1, /,/) },
];
