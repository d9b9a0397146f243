// Measures a document: one method that six classes define.
class Text {
  constructor(value) {
    this.value = value;
  }
  size() {
    return this.value.length;
  }
}
class Break {
  constructor(value) {
    this.value = value;
  }
  size() {
    return 1;
  }
}
class Bold {
  constructor(value) {
    this.value = value;
  }
  size() {
    return this.value.size() + 4;
  }
}
class Link {
  constructor(value) {
    this.value = value;
  }
  size() {
    return this.value.size() + 20;
  }
}
class Paragraph {
  constructor(value) {
    this.value = value;
  }
  size() {
    return sizeOf(this.value) + 2;
  }
}
class List {
  constructor(value) {
    this.value = value;
  }
  size() {
    return sizeOf(this.value) + this.value.length;
  }
}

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
