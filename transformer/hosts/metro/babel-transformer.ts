// The Babel transformer for a file that may have refinements: the project's own, with the plugin added.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { ConfigAPI } from "@babel/core";
import { resolveSpecifier } from "../../system/resolver.js";
import { createPlugin } from "../babel.js";

interface Request {
  readonly filename: string;
  readonly options: { readonly projectRoot: string; readonly platform?: string | null };
  readonly plugins?: readonly unknown[];
}

/** Metro gives a Babel transformer none of its configuration, so the worker leaves each file's here, by its path. */
export const compilations = new Map<string, { readonly transformerPath: string; readonly dependencies: string[] }>();

export function transform(request: Request): unknown {
  const { filename, options, plugins = [] } = request;
  const { transformerPath, dependencies } = compilations.get(resolve(options.projectRoot, filename))!;
  const plugin = (api: ConfigAPI): object =>
    createPlugin(api, { resolve: resolverFor(options.platform) }, (output) =>
      dependencies.push(...output.dependencies),
    );
  return createRequire(import.meta.url)(transformerPath).transform({ ...request, plugins: [...plugins, plugin] });
}

/** Metro prefers `units.ios.ts` to `units.native.ts`, and that to `units.ts`. */
function resolverFor(platform: string | null | undefined): (specifier: string, importer: string) => string | undefined {
  const suffixes = platform === "web" ? [platform] : platform ? [platform, "native"] : [];
  const stems = (specifier: string): string[] =>
    [specifier, `${specifier}/index`].flatMap((stem) => suffixes.map((suffix) => `${stem}.${suffix}`));
  return (specifier, importer) =>
    stems(specifier)
      .map((stem) => resolveSpecifier(stem, importer, "import"))
      .find(Boolean);
}
