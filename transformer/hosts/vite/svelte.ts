// @sveltejs/vite-plugin-svelte has Svelte trace its map through those of the earlier plugins, and Vite then does so
// again. Every position after a compiled script would be moved twice.
import type { Plugin } from "vite";

/** Hides the earlier maps from Svelte's plugin, for the components that `isCompiled` accepts. */
export function traceSvelteMapsOnce(plugins: readonly Plugin[], isCompiled: (id: string) => boolean): void {
  const hook = plugins.find(({ name }) => name === "vite-plugin-svelte:compile")?.transform;
  if (typeof hook !== "object") return;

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
