// Finds Vue's option `delimiters` in a bundler's configuration. Without it, an interpolation would be taken for plain text,
// and its operators would stay native.
import type { Delimiters } from "../../components/template.js";

interface TemplateOptions {
  readonly compilerOptions?: { readonly delimiters?: Delimiters };
}

export const VUE_PLUGIN = "vite:vue";

interface VuePlugin {
  readonly name?: string;
  readonly api?: { readonly options?: { readonly template?: TemplateOptions } };
}

export function delimitersOfPlugin(plugins: unknown): Delimiters | undefined {
  const plugin = ([plugins].flat() as (VuePlugin | undefined)[]).find((each) => each?.name === VUE_PLUGIN);
  return plugin?.api?.options?.template?.compilerOptions?.delimiters;
}

export function delimitersOfLoader(
  loaders: readonly { path: string; options?: unknown }[] = [],
): Delimiters | undefined {
  const loader = loaders.find(({ path }) => /[\\/]vue-loader[\\/]dist[\\/]index\.js$/.test(path));
  return (loader?.options as TemplateOptions | undefined)?.compilerOptions?.delimiters;
}
