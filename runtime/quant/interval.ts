import { asDate, asNumber, asOptions } from "../library/support/errors/arguments.js";
import { outOfRange } from "../library/support/errors/messages.js";
import { hasMarker, INTERVAL } from "../library/support/package-copies/class-markers.js";
import { nameIfSymbol } from "../library/support/text/symbols.js";
import { isObject } from "../library/support/values/type-guards.js";
import { MAPPINGS, RESOLUTIONS, type IntervalCode, type IntervalName, type Resolution } from "./interval-tables.js";

type Factories = { readonly [Name in IntervalName]: () => Interval };
type Tests = { readonly [Name in IntervalName as `is${Capitalize<Name>}`]: () => boolean };

const SECONDS = new Map(Object.values(MAPPINGS).map(({ interval, distance }) => [interval, distance as number]));
const CODES = [...SECONDS.keys()];
const instances = new Map<IntervalCode, Interval>();

/** Holds the factory and the test for each name, which are made from the table. */
const GeneratedMembers = class {} as (new () => Tests) & Factories;

/**
 * The length of a bar in a price chart. It is immutable, and needs no `using`. Each name has a factory and a test, such
 * as `Interval.daily()` and `isDaily()`. There is one instance for each code, so `===` compares two of them, and
 * `Refinements.Interval` extends `==` to names.
 *
 * | Names | Codes |
 * | --- | --- |
 * | `na` | `na` |
 * | `second` `twoSeconds` `threeSeconds` `fiveSeconds` `tenSeconds` `fifteenSeconds` `thirtySeconds` | `1s` `2s` `3s` `5s` `10s` `15s` `30s` |
 * | `minute` or `oneMinute`, `threeMinutes` `fiveMinutes` `fifteenMinutes` `thirtyMinutes` | `1m` `3m` `5m` `15` `30` |
 * | `hour` `twoHours` `fourHours` `eightHours` `twelveHours` | `1h` `2h` `4h` `8h` `12h` |
 * | `daily` `weekly` `monthly` (30 days) | `1d` `1w` `1M` |
 *
 * @origin The `Interval` of the `quantitative` gem (`mwlang/quantitative`).
 * @example
 * Interval.fiveMinutes().seconds(); // 300
 * new Interval("1d").isDaily(); // true
 * new Interval("1d") === Interval.daily(); // true
 */
export class Interval extends GeneratedMembers {
  /**
   * Each name's code and length in seconds.
   *
   * @ruby MAPPINGS
   * @example
   * Interval.MAPPINGS.hour; // { interval: "1h", distance: 3600 }
   */
  static readonly MAPPINGS: typeof MAPPINGS = Object.freeze(MAPPINGS);

  /**
   * Each code's length in seconds, shortest first.
   *
   * @ruby INTERVAL_DISTANCE
   * @example
   * Interval.INTERVAL_DISTANCE.get("15"); // 900
   */
  static readonly INTERVAL_DISTANCE: ReadonlyMap<IntervalCode, number> = new Map(SECONDS);

  /**
   * Each chart resolution's name.
   *
   * @ruby RESOLUTIONS
   * @example
   * Interval.RESOLUTIONS.get("60"); // "hour"
   */
  static readonly RESOLUTIONS: ReadonlyMap<Resolution, IntervalName> = new Map(RESOLUTIONS);

  private readonly code: IntervalCode;

  /**
   * Takes a code or a name, in its exact case: a string, a symbol by its description, or a number by its text. Nil is
   * `"na"`. Anything else is a `RangeError`.
   *
   * @ruby new
   * @difference It takes a name as well as a code.
   * @example
   * new Interval("weekly").interval(); // "1w"
   */
  constructor(codeOrName?: Interval | IntervalCode | IntervalName | symbol | number | null) {
    super();
    const code = codeFor(typeof codeOrName === "number" ? String(codeOrName) : (codeOrName ?? "na"));
    if (!code) throw outOfRange("Interval", `a name or one of the codes ${CODES.join(", ")}`, codeOrName);
    this.code = code;
    // An instance of a subclass is not frozen, because its fields are added after this constructor returns.
    if (new.target !== Interval) return;
    Object.freeze(this);
    if (!instances.has(code)) instances.set(code, this);
    return instances.get(code)!;
  }

  /**
   * Returns the chart resolutions, in order.
   *
   * @ruby .all_resolutions
   * @example
   * Interval.allResolutions(); // ["1", "3", "5", "15", "30", "60", "240", "D", "1D"]
   */
  static allResolutions(): Resolution[] {
    return RESOLUTIONS.map(([resolution]) => resolution);
  }

  /**
   * Throws a `RangeError` unless given one of the resolution strings.
   *
   * @ruby .ensure_valid_resolution!
   * @example
   * Interval.ensureValidResolution("2D"); // throws RangeError
   */
  static ensureValidResolution(resolution: unknown): asserts resolution is Resolution {
    nameFor("Interval.ensureValidResolution", resolution);
  }

  /**
   * Returns an `Interval` as it is, and passes anything else to the constructor.
   *
   * @ruby .[]
   * @example
   * Interval.from("2h").isTwoHours(); // true
   */
  static from(value?: Interval | IntervalCode | IntervalName | symbol | number | null): Interval {
    return isInterval(value) ? value : new Interval(value);
  }

  /**
   * Returns the interval of that name; `undefined` for anything else, a code too.
   *
   * @ruby .from_mappings
   * @example
   * Interval.fromMappings("hour")?.interval(); // "1h"
   * Interval.fromMappings("1h"); // undefined
   */
  static fromMappings(name: string | symbol | null | undefined): Interval | undefined {
    const text = nameIfSymbol(name);
    return isName(text) ? new Interval(text) : undefined;
  }

  /**
   * Returns the interval of a chart resolution. A number is read as its text.
   *
   * @ruby .from_resolution
   * @difference It takes a number too.
   * @example
   * Interval.fromResolution(240).interval(); // "4h"
   */
  static fromResolution(resolution: Resolution | number): Interval {
    const text = typeof resolution === "number" ? String(resolution) : resolution;
    return new Interval(nameFor("Interval.fromResolution", text));
  }

  /**
   * Returns the codes, shortest first.
   *
   * @ruby .valid_intervals
   * @example
   * Interval.validIntervals().slice(-3); // ["1d", "1w", "1M"]
   */
  static validIntervals(): IntervalCode[] {
    return [...CODES];
  }

  /**
   * Returns the length in seconds.
   *
   * @ruby duration
   * @example
   * Interval.hour().duration(); // 3600
   */
  duration(): number {
    return SECONDS.get(this.code)!;
  }

  /**
   * Returns whether `other` has this code. It may be a code or a name, as a string or a symbol, or an `Interval` or
   * another object with an `interval`.
   *
   * @ruby ==
   * @difference A string may be a name, and a symbol a code.
   * @example
   * Interval.minute().equals("oneMinute"); // true
   */
  equals(other: unknown): boolean {
    if (!isObject(other) || !("interval" in other)) return this.code === codeFor(other);
    return this.code === codeFor(typeof other.interval === "function" ? other.interval() : other.interval);
  }

  /**
   * Returns half the length, in seconds.
   *
   * @ruby half_life
   * @example
   * Interval.fiveSeconds().halfLife(); // 2.5
   */
  halfLife(): number {
    return this.duration() / 2;
  }

  /**
   * Returns the code.
   *
   * @ruby interval
   * @example
   * Interval.daily().interval(); // "1d"
   */
  interval(): IntervalCode {
    return this.code;
  }

  /**
   * Returns whether the length is 0.
   *
   * @ruby nil?
   * @example
   * new Interval().isNil(); // true
   */
  isNil(): boolean {
    return this.duration() === 0;
  }

  /**
   * Returns the next longer interval. The longest gives itself.
   *
   * @ruby next_interval
   * @example
   * Interval.daily().nextInterval().interval(); // "1w"
   */
  nextInterval(): Interval {
    return new Interval(CODES[CODES.indexOf(this.code) + 1] ?? this.code);
  }

  /**
   * Returns the length in seconds.
   *
   * @ruby seconds
   * @example
   * Interval.minute().seconds(); // 60
   */
  seconds(): number {
    return this.duration();
  }

  /**
   * Returns how many of these fit in a minute: `Infinity` for `"na"`.
   *
   * @ruby ticks_per_minute
   * @example
   * Interval.tenSeconds().ticksPerMinute(); // 6
   */
  ticksPerMinute(): number {
    return 60 / this.duration();
  }

  /**
   * Returns how many intervals lie between `now` and `timestamp`, rounded to two decimals and then up. It is negative
   * for the past, and a `RangeError` for `"na"`.
   *
   * @ruby ticks_to
   * @example
   * Interval.minute().ticksTo(new Date(150_000), { now: new Date(0) }); // 3
   */
  ticksTo(timestamp: Date, options?: { now?: Date }): number {
    const now = asDate("ticksTo", asOptions("ticksTo", options, ["now"]).now ?? new Date());
    const milliseconds = asDate("ticksTo", timestamp).getTime() - now.getTime();
    if (this.isNil()) throw outOfRange("ticksTo", "an interval that has a length", this.code);
    // One division keeps an exact half exact. It then rounds away from zero, as in Ruby.
    const hundredths = Math.sign(milliseconds) * Math.round(Math.abs(milliseconds) / (10 * this.duration()));
    return Math.ceil(hundredths / 100) + 0;
  }

  /**
   * Returns the moment that lies `ticks` intervals after `timestamp` (now).
   *
   * @ruby timestamp_for
   * @example
   * Interval.minute().timestampFor({ ticks: 2, timestamp: new Date(0) }); // new Date(120_000)
   */
  timestampFor(options: { ticks: number; timestamp?: Date }): Date {
    const { ticks, timestamp } = asOptions("timestampFor", options, ["ticks", "timestamp"]);
    const start = asDate("timestampFor", timestamp ?? new Date()).getTime();
    const moment = new Date(start + Math.round(asNumber("timestampFor", ticks) * this.duration() * 1000));
    if (Number.isNaN(moment.getTime())) throw outOfRange("timestampFor", "ticks that lead to a valid Date", ticks);
    return moment;
  }

  /**
   * Returns the code.
   *
   * @example
   * JSON.stringify({ every: Interval.hour() }); // '{"every":"1h"}'
   */
  toJSON(): IntervalCode {
    return this.code;
  }

  /**
   * Returns the code.
   *
   * @ruby to_s
   * @example
   * `${Interval.hour()}`; // "1h"
   */
  override toString(): IntervalCode {
    return this.code;
  }

  static {
    const define = (owner: object, key: PropertyKey, value: unknown): void => {
      Object.defineProperty(owner, key, { value, writable: true, configurable: true });
    };
    define(GeneratedMembers.prototype, INTERVAL, true);
    for (const [name, mapping] of Object.entries(MAPPINGS)) {
      const { interval } = Object.freeze(mapping);
      define(GeneratedMembers, name, () => new Interval(interval));
      define(
        GeneratedMembers.prototype,
        `is${name.charAt(0).toUpperCase()}${name.slice(1)}`,
        function (this: Interval) {
          return this.code === interval;
        },
      );
    }
  }
}

function isInterval(value: unknown): value is Interval {
  return hasMarker(value, INTERVAL);
}

function isName(value: unknown): value is IntervalName {
  return typeof value === "string" && Object.hasOwn(MAPPINGS, value);
}

function codeFor(value: unknown): IntervalCode | undefined {
  if (isInterval(value)) return value.interval();
  const text = nameIfSymbol(value);
  return isName(text) ? MAPPINGS[text].interval : CODES.find((code) => code === text);
}

function nameFor(method: string, resolution: unknown): IntervalName {
  const name = RESOLUTIONS.find(([known]) => known === resolution)?.[1];
  if (!name) throw outOfRange(method, `one of the resolutions ${Interval.allResolutions().join(", ")}`, resolution);
  return name;
}
