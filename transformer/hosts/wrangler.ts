// Wrangler bundles a Worker with esbuild, and takes no plugin for it.
import type { BuildOptions } from "esbuild";
import Patch from "../system/patch.cjs";
import refinements from "./esbuild.js";

const BUNDLER = new Patch({
  package: "wrangler",
  tested: ["4.173"],
  expects: "`build` and `context` in `esbuild/lib/main.js`, loaded by Wrangler",
});

type Bundle = (options: BuildOptions) => unknown;

export function adaptWranglersEsbuild(module: { exports: Record<"build" | "context", Bundle> }): void {
  const original = module.exports;
  const withPlugin =
    (bundle: Bundle): Bundle =>
    (options) =>
      bundle({ ...options, plugins: [refinements(), ...(options.plugins ?? [])] });
  module.exports = {
    ...original,
    build: withPlugin(BUNDLER.found(original.build)),
    context: withPlugin(BUNDLER.found(original.context)),
  };
}
