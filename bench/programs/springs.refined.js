// Moves a chain of weights: nearly every operation is an operator on a class.
import { Arithmetic } from "./arithmetic.js";
import { Point, scattered } from "./geometry.js";

using Arithmetic;

export function run() {
  const places = scattered(50);
  const speeds = places.map(() => new Point(0, 0, 0));
  for (let step = 0; step < 600; step++) {
    for (let n = 1; n < places.length - 1; n++) {
      const pull = places[n - 1] + places[n + 1] - places[n] * 2;
      speeds[n] = (speeds[n] + pull * 0.01) * 0.999;
    }
    for (let n = 0; n < places.length; n++) places[n] = places[n] + speeds[n];
  }
  return places[20].dot(places[30]);
}
