// Sums up a log: methods of strings and arrays.
import { refine, refinement } from "ts-refinements";

const Reading = refinement(
  refine(String, {
    fields() {
      return this.split(" ");
    },
    isFailure() {
      return this.charCodeAt(0) > 51;
    },
    section() {
      return this.slice(0, this.indexOf("/", 1));
    },
  }),
  refine(Array, {
    total() {
      return this.reduce((sum, n) => sum + n, 0);
    },
  }),
);

using Reading;

const lines = Array.from(
  { length: 6000 },
  (_, n) => `/part${n % 17}/page${n} ${n % 9 === 0 ? 404 : 200} ${(n * 37) % 1000}`,
);

export function run() {
  const sizes = new Map();
  for (const line of lines) {
    const [path, status, size] = line.fields();
    if (status.isFailure()) continue;
    const name = path.section();
    if (!sizes.has(name)) sizes.set(name, []);
    sizes.get(name).push(Number(size));
  }
  return Math.max(...[...sizes.values()].map((list) => list.total()));
}
