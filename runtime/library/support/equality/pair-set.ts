/** Pairs of objects, by identity: what a comparison has already met. */
export class PairSet {
  // Nearly every object meets one partner only, which then needs no set of its own.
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
