import { nodeModule } from "../support/node/builtin-modules.js";
import { statIfExists } from "../support/node/paths.js";

/** `link/` and `link/.` name the target of a link. Without those endings the path names the link. */
export function withoutTrailingSlash(path: string): string {
  const isSeparator = (index: number): boolean => path[index] === "/" || path[index] === nodeModule("path").sep;
  let end = path.length;
  while (end > 1 && (isSeparator(end - 1) || (path[end - 1] === "." && isSeparator(end - 2)))) end--;
  return path.slice(0, end);
}

/** Removes whatever is at `path`, and never follows a link. */
export function removeAll(path: string): void {
  const bare = withoutTrailingSlash(path);
  const entry = statIfExists(bare, "lstatSync");
  if (entry?.isDirectory()) nodeModule("fs").rmSync(bare, { recursive: true, force: true });
  else if (entry) nodeModule("fs").unlinkSync(bare);
}
