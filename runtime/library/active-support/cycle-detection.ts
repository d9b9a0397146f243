import { cyclic } from "../support/errors/messages.js";

/** Runs `visit` with `container` added to `ancestors`. A container that is its own ancestor is a cycle, and throws. */
export function withCycleCheck<T>(method: string, ancestors: Set<unknown>, container: unknown, visit: () => T): T {
  if (ancestors.has(container)) throw cyclic(method, container);
  ancestors.add(container);
  const result = visit();
  ancestors.delete(container);
  return result;
}
