import type { Pathname } from "../../node/pathname.js";
import { asDate } from "../support/errors/arguments.js";
import { nodeModule } from "../support/node/builtin-modules.js";
import { hasErrorCode } from "../support/node/paths.js";

/**
 * Creates the directories above the path, then does as `touch`. Returns the receiver.
 *
 * @ruby deep_touch
 * @example
 * new Pathname("var/run/app.pid").deepTouch().isFile(); // true
 */
export function deepTouch<P extends Pathname>(this: P, at?: Date | number | null): P {
  const time = asTime("deepTouch", at);
  makeAncestors.call(this);
  touch.call(this, time);
  return this;
}

/**
 * Creates the directories above the path, but not the path itself. Returns the receiver.
 *
 * @ruby make_ancestors
 * @example
 * const file = new Pathname("var/log/app.log").makeAncestors();
 * [file.parent().exists(), file.exists()]; // [true, false]
 */
export function makeAncestors<P extends Pathname>(this: P): P {
  nodeModule("fs").mkdirSync(nodeModule("path").dirname(String(this)), { recursive: true });
  return this;
}

/**
 * Creates this one directory, unless something is already there. A missing parent throws. Returns the receiver.
 *
 * @ruby make_dir
 * @example
 * new Pathname("cache").makeDir().makeDir().isDirectory(); // true
 */
export function makeDir<P extends Pathname>(this: P): P {
  try {
    nodeModule("fs").mkdirSync(String(this));
  } catch (error) {
    if (!hasErrorCode(error, "EEXIST") && !this.exists()) throw error;
  }
  return this;
}

/**
 * Creates the directory and any that are missing above it. Returns the receiver.
 *
 * @ruby make_path
 * @example
 * new Pathname("var/cache/pages").makePath().isDirectory(); // true
 */
export function makePath<P extends Pathname>(this: P): P {
  nodeModule("fs").mkdirSync(String(this), { recursive: true });
  return this;
}

/**
 * Creates an empty file if nothing is there, and sets the times of access and modification to `at` (now), which as a
 * number is in seconds since 1970. Returns the receiver.
 *
 * @ruby touch
 * @difference A file that it creates gets the time `at` too.
 * @example
 * new Pathname("stamp").touch(new Date(86_400_000)).mtime(); // new Date(86_400_000)
 */
export function touch<P extends Pathname>(this: P, at?: Date | number | null): P {
  const time = asTime("touch", at);
  const fs = nodeModule("fs");
  if (!this.exists()) fs.appendFileSync(String(this), "");
  fs.utimesSync(String(this), time, time);
  return this;
}

function asTime(method: string, at: unknown): Date {
  return asDate(method, typeof at === "number" ? new Date(at * 1000) : (at ?? new Date()));
}
