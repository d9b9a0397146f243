// The compiler replaces every call of these, so their bodies run only in a file that was not compiled.
import type { Binding } from "./binding.js";
import type { AnyRefinement, Refinement } from "./types.js";

/** What `condition && refinement` can give. */
type Activated = AnyRefinement | false | 0 | 0n | "" | null | undefined;

/**
 * Activates refinements from here to the end of the block, or as a decorator for one class or method.
 * It is the plain-JavaScript form of `using A, B;`.
 */
export function using(...refinements: Activated[]): (...decorated: unknown[]) => void;
export function using(): never {
  throw notCompiled("using");
}

/** Calls a method or an operator by a name known only at run time, with the refinements that are active here. */
export function send(receiver: unknown, name: PropertyKey, ...args: unknown[]): unknown;
export function send(): never {
  throw notCompiled("send");
}

/** The refinements that are active here, last activated first. */
export function activeRefinements(): Refinement[] {
  throw notCompiled("activeRefinements");
}

/** A live view of the local variables that are in scope here, for `Refinements.Binding`. */
export function binding(): Binding {
  throw notCompiled("binding");
}

function notCompiled(name: string): Error {
  return new Error(
    `${name}() ran in a file that ts-refinements did not transform, or was not called directly by its imported name. ` +
      'Run `npx ts-refinements init` to set up the transform: it adds "ts-refinements/transformer" to tsconfig.json, ' +
      '"ts-refinements/babel" to Babel, or a plugin to your bundler. `npx ts-refinements run FILE` needs no set-up.',
  );
}
