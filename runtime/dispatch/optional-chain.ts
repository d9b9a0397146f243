interface Rest {
  /** Goes on to the next `?.` of the chain. */
  next(value: unknown): Rest | undefined;
  /** Gives the result of the last refined link. */
  end(value: unknown): unknown;
}

const REST: Rest = { next: optional, end: (value) => value };

/**
 * `a?.b.m()` becomes `optional(a)?.end(m(a.b))`. JavaScript's own `?.` then skips the rest of the chain, so that a
 * coverage tool sees no branch that the user did not write.
 */
export function optional(value: unknown): Rest | undefined {
  return value === null || value === undefined ? undefined : REST;
}
