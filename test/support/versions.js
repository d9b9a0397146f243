/** Of rows that name versions, `npm test` takes TypeScript 6.0 and 7.1, and `npm run test:long` the others. */
export function forThisRun(rows) {
  const isLong = import.meta.env.MODE === "long";
  return rows.filter((row) => /5\.9|7\.0|ts-patch 4/.test([row].flat().join()) === isLong);
}
