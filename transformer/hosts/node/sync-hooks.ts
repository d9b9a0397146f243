// The hooks for `import` that `module.registerHooks` takes. They also load the imports of a required ES module.
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { loadImported } from "./imports.js";
import { askNode, attemptsFor } from "./specifiers.js";
import { showToTsx } from "./tsx-watch.js";

type Hook<Context, Output> = (
  name: string,
  context: Context,
  next: (name: string, context: Context) => Output,
) => Output;

const entries = new Set<string>();

/** Node calls the hooks for `require` too, which `commonjs-hooks.ts` handles on every Node. */
const isRequire = ({ conditions }: { conditions: string[] }): boolean => conditions.includes("require");

export const resolve: Hook<ResolveHookContext, ResolveFnOutput> = (specifier, context, next) => {
  if (isRequire(context)) return next(specifier, context);
  const { parentURL, first, second } = attemptsFor(specifier, context);
  let resolved: ResolveFnOutput;
  try {
    resolved = next(first, { ...context, parentURL });
  } catch (error) {
    resolved = next(second(error), { ...context, parentURL });
  }
  if (parentURL === undefined) entries.add(resolved.url);
  return resolved;
};

export const load: Hook<LoadHookContext, LoadFnOutput> = (url, context, next) => {
  const loaded = isRequire(context) ? undefined : loadImported(url, entries.has(url), askNode);
  if (loaded) void showToTsx(() => next(url, context));
  return loaded ?? next(url, context);
};
