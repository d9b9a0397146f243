// Sums up a log: methods of strings and arrays.
const fields = (line) => line.split(" ");
const isFailure = (status) => status.charCodeAt(0) > 51;
const section = (path) => path.slice(0, path.indexOf("/", 1));
const total = (numbers) => numbers.reduce((sum, n) => sum + n, 0);

const lines = Array.from(
  { length: 6000 },
  (_, n) => `/part${n % 17}/page${n} ${n % 9 === 0 ? 404 : 200} ${(n * 37) % 1000}`,
);

export function run() {
  const sizes = new Map();
  for (const line of lines) {
    const [path, status, size] = fields(line);
    if (isFailure(status)) continue;
    const name = section(path);
    if (!sizes.has(name)) sizes.set(name, []);
    sizes.get(name).push(Number(size));
  }
  return Math.max(...[...sizes.values()].map((list) => total(list)));
}
