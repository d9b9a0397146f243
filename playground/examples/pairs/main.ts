import { refine, refinement } from "ts-refinements";

class Point { constructor(public x: number) {} }
class Step { constructor(readonly length: number) {} }

const Geometry = refinement(
  // Both operands decide which "-" answers.
  refine.pair(Point, Point, {
    "-"(other) { return new Step(this.x - other.x); },
  }),
  refine.pair(Point, Step, {
    "-"(step) { return new Point(this.x - step.length); },
    // This changes the point, and nothing is assigned.
    "+="(step) { this.x += step.length; },
  }),
);

using Geometry;
const here = new Point(5);
console.log(here - new Point(2)); // => Step { length: 3 }
console.log(here - new Step(2)); // => Point { x: 3 }
here += new Step(4);
console.log(here); // => Point { x: 9 }
