/** A set of pairs of objects, by identity. A deep comparison records its pairs here, to stop at a cycle. */
export class PairSet {
  // Nearly every object is in one pair only, so the first partner is stored without allocating a set.
  readonly #firstPartner = new Map<object, object>();
  readonly #otherPartners = new Map<object, Set<object>>();

  has(left: object, right: object): boolean {
    return this.#firstPartner.get(left) === right || this.#otherPartners.get(left)?.has(right) === true;
  }

  add(left: object, right: object): void {
    if (!this.#firstPartner.has(left)) this.#firstPartner.set(left, right);
    else if (!this.#otherPartners.get(left)?.add(right)) this.#otherPartners.set(left, new Set([right]));
  }
}
