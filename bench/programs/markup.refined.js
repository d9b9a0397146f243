// Measures a document: one method that six classes define.
import { refine, refinement } from "ts-refinements";

class Text {
  constructor(value) {
    this.value = value;
  }
}
class Break {
  constructor(value) {
    this.value = value;
  }
}
class Bold {
  constructor(value) {
    this.value = value;
  }
}
class Link {
  constructor(value) {
    this.value = value;
  }
}
class Paragraph {
  constructor(value) {
    this.value = value;
  }
}
class List {
  constructor(value) {
    this.value = value;
  }
}

const Sizes = refinement(
  refine(Text, {
    size() {
      return this.value.length;
    },
  }),
  refine(Break, {
    size() {
      return 1;
    },
  }),
  refine(Bold, {
    size() {
      return this.value.size() + 4;
    },
  }),
  refine(Link, {
    size() {
      return this.value.size() + 20;
    },
  }),
  refine(Paragraph, {
    size() {
      return sizeOf(this.value) + 2;
    },
  }),
  refine(List, {
    size() {
      return sizeOf(this.value) + this.value.length;
    },
  }),
);

using Sizes;

function sizeOf(nodes) {
  let total = 0;
  for (const node of nodes) total += node.size();
  return total;
}

function grow(depth, seed) {
  if (depth === 0) return seed % 4 === 0 ? new Break("") : new Text("word".repeat(seed % 5));
  if (seed % 5 < 2) return new (seed % 5 === 0 ? Bold : Link)(grow(depth - 1, seed * 3 + 1));
  return new (seed % 2 === 0 ? Paragraph : List)([1, 2, 3, 4].map((n) => grow(depth - 1, seed * 7 + n)));
}

const page = [2, 3, 4].map((seed) => grow(7, seed));

export function run() {
  let total = 0;
  for (let pass = 0; pass < 20; pass++) total += sizeOf(page);
  return total;
}
