// SvelteKit reads a route's options, such as `ssr = false`, from the disk. If it cannot, it runs the file on the server.
import { join } from "node:path";
import { findPackage, mentions } from "../../system/package-text.js";
import Patch from "../../system/patch.cjs";

const READER = new Patch({
  package: "@sveltejs/kit",
  tested: ["3.7"],
  expects: "the function `get_page_options`, which reads a route's file",
});

/** Call it before SvelteKit's plugin is configured, which is when it first reads the routes. */
export async function hideUsingsFromSvelteKit(root: string): Promise<void> {
  const folder = findPackage(READER.description.package, root);
  if (!folder) return;
  const source = join(folder, "src");
  // An early version of SvelteKit 2 reads no options from the disk.
  READER.found(mentions(source, /function get_page_options\(/) || !mentions(source, /statically.analyse/));
  (await import("../disk-readers.js")).hideUsingsFrom(["get_page_options"]);
}
