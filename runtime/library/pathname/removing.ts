import type { Pathname } from "../../node/pathname.js";
import { nodeModule } from "../support/node/builtin-modules.js";
import { statIfExists } from "../support/node/paths.js";
import { removeAll, withoutTrailingSlash } from "./remove-all.js";

export { remove as delete };

/**
 * Removes a file, a link or an empty directory, and returns the receiver. Anything else throws, as does a missing path.
 *
 * @ruby delete
 * @example
 * new Pathname("lock").touch().delete().exists(); // false
 * new Pathname("lock").delete(); // throws Error
 */
function remove<P extends Pathname>(this: P): P {
  const fs = nodeModule("fs");
  if (fs.lstatSync(String(this)).isDirectory()) fs.rmdirSync(String(this));
  else fs.unlinkSync(String(this));
  return this;
}

/**
 * Cuts a file to nothing, or removes all that a directory holds. A missing path becomes a directory. No link is
 * followed: if the path is one, an empty file or directory takes its place. Returns the receiver.
 *
 * @ruby empty
 * @example
 * new Pathname("cache/page.html").deepTouch();
 * new Pathname("cache").empty().children(); // []
 */
export function empty<P extends Pathname>(this: P): P {
  const fs = nodeModule("fs");
  const path = withoutTrailingSlash(String(this));
  const target = statIfExists(path);
  const isLink = statIfExists(path, "lstatSync")?.isSymbolicLink();
  if (isLink) fs.unlinkSync(path);

  if (target && !target.isDirectory()) fs.writeFileSync(path, "");
  else if (isLink || !target) fs.mkdirSync(path, { recursive: true });
  // Joined by hand: `join` would resolve a `..` in the text, and could name another directory than the one listed.
  else for (const child of fs.readdirSync(path)) removeAll(path + nodeModule("path").sep + child);
  return this;
}

/**
 * Removes the directory if it is there, and returns the receiver. One that has entries throws.
 *
 * @ruby remove_dir
 * @example
 * new Pathname("cache").makeDir().removeDir().removeDir().exists(); // false
 */
export function removeDir<P extends Pathname>(this: P): P {
  if (this.exists()) nodeModule("fs").rmdirSync(String(this));
  return this;
}

/**
 * Removes the file or the whole tree if it is there, and returns the receiver. A link is removed and never followed.
 *
 * @ruby remove_tree
 * @example
 * new Pathname("build/js/app.js").deepTouch();
 * new Pathname("build").removeTree().exists(); // false
 */
export function removeTree<P extends Pathname>(this: P): P {
  removeAll(String(this));
  return this;
}
