import { refine } from "ts-refinements";
import { Point } from "./geometry.js";

export const Arithmetic = refine(Point, {
  "+"(other) {
    return new Point(this.x + other.x, this.y + other.y, this.z + other.z);
  },
  "-"(other) {
    return new Point(this.x - other.x, this.y - other.y, this.z - other.z);
  },
  "*"(factor) {
    return new Point(this.x * factor, this.y * factor, this.z * factor);
  },
});
