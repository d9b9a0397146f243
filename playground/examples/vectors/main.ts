import { refine, refinement } from "ts-refinements";

class Vector {
  constructor(readonly x: number, readonly y: number) {}
}

const Arithmetic = refinement(
  refine(Vector, {
    "+"(v: Vector) { return new Vector(this.x + v.x, this.y + v.y); },
    "*"(k: number) { return new Vector(this.x * k, this.y * k); },
    get length() { return Math.hypot(this.x, this.y); },
  }),
  // For a vector on the right of the operator.
  refine.right(Vector, {
    "*"(k: number) { return new Vector(k * this.x, k * this.y); },
  }),
);

using Arithmetic;
const v = new Vector(3, 4);
console.log(2 * v); // => Vector { x: 6, y: 8 }
console.log((v + v * 2).length); // => 15
console.log(2 * 21); // => 42
