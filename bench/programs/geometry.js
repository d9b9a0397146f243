// The classes that both sides of several programs use. The plain side calls these methods, and the other has operators.
export class Point {
  constructor(x, y, z) {
    this.x = x;
    this.y = y;
    this.z = z;
  }
  plus(other) {
    return new Point(this.x + other.x, this.y + other.y, this.z + other.z);
  }
  minus(other) {
    return new Point(this.x - other.x, this.y - other.y, this.z - other.z);
  }
  scaled(factor) {
    return new Point(this.x * factor, this.y * factor, this.z * factor);
  }
  dot(other) {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }
  move(other) {
    this.x += other.x;
    this.y += other.y;
    this.z += other.z;
  }
  scale(factor) {
    this.x *= factor;
    this.y *= factor;
    this.z *= factor;
  }
}

export class Matrix {
  constructor(a, b, c) {
    this.a = a;
    this.b = b;
    this.c = c;
  }
  scaled(factor) {
    return new Matrix(this.a.scaled(factor), this.b.scaled(factor), this.c.scaled(factor));
  }
  applied(point) {
    return new Point(this.a.dot(point), this.b.dot(point), this.c.dot(point));
  }
  after(other) {
    return new Matrix(other.mix(this.a), other.mix(this.b), other.mix(this.c));
  }
  mix({ x, y, z }) {
    return this.a.scaled(x).plus(this.b.scaled(y)).plus(this.c.scaled(z));
  }
}

export const scattered = (count) =>
  Array.from({ length: count }, (_, n) => new Point(Math.sin(n) * 4, Math.cos(n * 3) * 4, 9 + Math.sin(n * 7) * 2));
export const turn = (angle) =>
  new Matrix(
    new Point(Math.cos(angle), -Math.sin(angle), 0),
    new Point(Math.sin(angle), Math.cos(angle), 0),
    new Point(0, 0, 1),
  );
