/**
 * A few characters that stand for a part's target and list of members, in any order. The compiler and the runtime must
 * agree on it, so it is part of the format. It tells lists apart, and is no defence against a forged one.
 */
export function fingerprint(target: string, members: readonly string[]): string {
  return [target, ...members].reduce((sum, text) => (sum + hash(text)) >>> 0, 0).toString(36);
}

/** 32-bit FNV-1a. */
export function hash(text: string): number {
  let state = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) state = Math.imul(state ^ text.charCodeAt(index), 0x01000193);
  return state >>> 0;
}
