// Vue Router's plugin for routes in files reads each page's `definePage` from the disk. If it cannot, it only warns, and the
// route loses its `meta` and its path.
import { findPackage, mentions } from "../../system/package-text.js";
import Patch from "../../system/patch.cjs";

const READER = new Patch({
  package: "vue-router",
  tested: ["5.7"],
  expects: "the function `writeRouteInfoToNode`, which reads a page",
});

/** The plugin has the name of its package, which before Vue Router 5 was a separate one. */
const NAMES = ["vue-router", "unplugin-vue-router"];

export async function hideUsingsFromVueRouter(plugins: readonly { name: string }[], root: string): Promise<void> {
  const plugin = plugins.find(({ name }) => NAMES.includes(name));
  if (!plugin) return;
  const folder = findPackage(plugin.name, root);
  READER.found(!folder || mentions(folder, /function writeRouteInfoToNode\(/));
  (await import("../disk-readers.js")).hideUsingsFrom(["writeRouteInfoToNode"]);
}
