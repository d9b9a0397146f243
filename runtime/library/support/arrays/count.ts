/** Whether two items pass the test. It stops at the second. */
export function hasAtLeastTwo<T>(items: Iterable<T>, test: (item: T) => unknown): boolean {
  let passed = 0;
  for (const item of items) if (test(item) && ++passed === 2) return true;
  return false;
}
