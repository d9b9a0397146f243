// Casts rays at spheres: operators on a class, mixed with arithmetic on numbers.
import { Point, scattered } from "./geometry.js";

const centres = scattered(12);
const [eye, lamp] = [new Point(0, 0, 0), new Point(5, 8, 0)];

function brightness(direction) {
  let [nearest, hit] = [Infinity, undefined];
  for (const centre of centres) {
    const offset = centre.minus(eye);
    const along = offset.dot(direction);
    const inside = 1 - offset.dot(offset) + along * along;
    if (inside > 0 && along - Math.sqrt(inside) < nearest) [nearest, hit] = [along - Math.sqrt(inside), centre];
  }
  if (!hit) return 0;
  const surface = eye.plus(direction.scaled(nearest));
  return Math.max(0, surface.minus(hit).dot(lamp.minus(surface)));
}

export function run() {
  let total = 0;
  for (let pixel = 0; pixel < 120 * 120; pixel++) {
    const ray = new Point((pixel % 120) / 120 - 0.5, pixel / 14400 - 0.5, 1);
    total += brightness(ray.scaled(1 / Math.sqrt(ray.dot(ray))));
  }
  return total;
}
