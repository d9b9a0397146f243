// Moves particles with operators in place, which allocate nothing.
import { refine } from "ts-refinements";
import { Point, scattered } from "./geometry.js";

const InPlace = refine(Point, {
  "+="(other) {
    this.x += other.x;
    this.y += other.y;
    this.z += other.z;
  },
  "*="(factor) {
    this.x *= factor;
    this.y *= factor;
    this.z *= factor;
  },
});

using InPlace;

const gravity = new Point(0, -0.01, 0);

export function run() {
  const particles = scattered(200).map((speed) => ({ speed, place: new Point(0, 1, 0) }));
  let bounces = 0;
  for (let step = 0; step < 600; step++) {
    for (const particle of particles) {
      particle.speed += gravity;
      particle.speed *= 0.99;
      particle.place += particle.speed;
      if (particle.place.y >= 0) continue;
      particle.speed.y = Math.abs(particle.speed.y);
      bounces += 1;
    }
  }
  return bounces + particles[7].place.x;
}
