import { cyclic } from "../support/errors/messages.js";

/** Runs `visit` with `container` among the `open` ones. Coming back to it meanwhile is a cycle, and throws. */
export function within<T>(method: string, open: Set<unknown>, container: unknown, visit: () => T): T {
  if (open.has(container)) throw cyclic(method, container);
  open.add(container);
  const result = visit();
  open.delete(container);
  return result;
}
