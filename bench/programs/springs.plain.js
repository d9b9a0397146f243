// Moves a chain of weights: nearly every operation is an operator on a class.
import { Point, scattered } from "./geometry.js";

export function run() {
  const places = scattered(50);
  const speeds = places.map(() => new Point(0, 0, 0));
  for (let step = 0; step < 600; step++) {
    for (let n = 1; n < places.length - 1; n++) {
      const pull = places[n - 1].plus(places[n + 1]).minus(places[n].scaled(2));
      speeds[n] = speeds[n].plus(pull.scaled(0.01)).scaled(0.999);
    }
    for (let n = 0; n < places.length; n++) places[n] = places[n].plus(speeds[n]);
  }
  return places[20].dot(places[30]);
}
