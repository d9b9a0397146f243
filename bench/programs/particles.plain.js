// Moves particles with operators in place, which allocate nothing.
import { Point, scattered } from "./geometry.js";

const gravity = new Point(0, -0.01, 0);

export function run() {
  const particles = scattered(200).map((speed) => ({ speed, place: new Point(0, 1, 0) }));
  let bounces = 0;
  for (let step = 0; step < 600; step++) {
    for (const particle of particles) {
      particle.speed.move(gravity);
      particle.speed.scale(0.99);
      particle.place.move(particle.speed);
      if (particle.place.y >= 0) continue;
      particle.speed.y = Math.abs(particle.speed.y);
      bounces += 1;
    }
  }
  return bounces + particles[7].place.x;
}
