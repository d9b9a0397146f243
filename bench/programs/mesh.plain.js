// Turns a mesh, with one `*` that pairs choose by the right operand.
import { scattered, turn } from "./geometry.js";

const corners = scattered(100);

export function run() {
  let [pose, extent] = [turn(0), 0];
  for (let frame = 0; frame < 1000; frame++) {
    pose = turn(frame * 0.001)
      .after(pose)
      .scaled(1.0001);
    for (const corner of corners) {
      const { x, z } = pose.applied(corner);
      extent = Math.max(extent, (x * 100) / z);
    }
  }
  return extent;
}
