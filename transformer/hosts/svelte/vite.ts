// @sveltejs/vite-plugin-svelte has Svelte trace its source map through the maps of the earlier plugins, and Vite then
// does so again. Without this patch, every position after a compiled script would be moved twice.
import type { Plugin } from "vite";
import { findPackage, mentions } from "../../system/package-text.js";
import Patch from "../../system/patch.cjs";

const COMPILE_HOOK = new Patch({
  package: "@sveltejs/vite-plugin-svelte",
  tested: ["7.4"],
  expects: "the `transform` hook of the plugin `vite-plugin-svelte:compile`",
});

function compileHookIn(plugins: readonly Plugin[]): Extract<Plugin["transform"], { handler: unknown }> | undefined {
  const hook = plugins.find(({ name }) => name === "vite-plugin-svelte:compile")?.transform;
  return typeof hook === "object" ? hook : undefined;
}

/** Call it once a component of Svelte is compiled. Before version 6 the plugin reads no earlier map, and needs no patch. */
export function checkSveltePlugin(plugins: readonly Plugin[], root: string): void {
  const folder = compileHookIn(plugins) ? undefined : findPackage(COMPILE_HOOK.description.package, root);
  COMPILE_HOOK.found(
    !folder || !mentions(folder, /getCombinedSourcemap/) || !plugins.some(({ name }) => /svelte/.test(name)),
  );
}

/** Hides the earlier maps from Svelte's plugin, for the components that `isCompiled` accepts. */
export function traceSvelteMapsOnce(plugins: readonly Plugin[], isCompiled: (id: string) => boolean): void {
  const hook = compileHookIn(plugins);
  if (!hook) return;

  const { handler } = hook;
  hook.handler = function (code, id, ...rest) {
    return handler.call(isCompiled(id) ? withoutEarlierMaps(this) : this, code, id, ...rest);
  };
}

function withoutEarlierMaps<Context extends object>(context: Context): Context {
  return new Proxy(context, {
    get(target, key) {
      if (key === "getCombinedSourcemap") return () => undefined;
      const value: unknown = Reflect.get(target, key);
      return typeof value === "function" ? value.bind(target) : value;
    },
  });
}
