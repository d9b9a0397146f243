// Turns a mesh, with one `*` that pairs choose by the right operand.
import { refine, refinement } from "ts-refinements";
import { Matrix, Point, scattered, turn } from "./geometry.js";

const Products = refinement(
  refine.pair(Matrix, Matrix, {
    "*"(other) {
      return new Matrix(other.mix(this.a), other.mix(this.b), other.mix(this.c));
    },
  }),
  refine.pair(Matrix, Point, {
    "*"(point) {
      return new Point(this.a.dot(point), this.b.dot(point), this.c.dot(point));
    },
  }),
  refine.pair(Matrix, Number, {
    "*"(factor) {
      return new Matrix(this.a.scaled(factor), this.b.scaled(factor), this.c.scaled(factor));
    },
  }),
);

using Products;

const corners = scattered(100);

export function run() {
  let [pose, extent] = [turn(0), 0];
  for (let frame = 0; frame < 1000; frame++) {
    pose = turn(frame * 0.001) * pose * 1.0001;
    for (const corner of corners) {
      const { x, z } = pose * corner;
      extent = Math.max(extent, (x * 100) / z);
    }
  }
  return extent;
}
