// This file activates nothing, so its trim is JavaScript's own.
export function tidy(text: string, how?: (text: string) => string) {
  return how ? how(text) : text.trim();
}
