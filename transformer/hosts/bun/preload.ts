// `ts-refinements/bun-preload`, for `preload` and for `[serve.static] plugins` in bunfig.toml.
import refinements, { type Plugin } from "./index.js";

declare const Bun: { plugin(plugin: Plugin): unknown };

const plugin: Plugin = refinements();
Bun.plugin(plugin);

export default plugin;
