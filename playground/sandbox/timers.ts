/**
 * Keeps count of the timers that are set, since a worker cannot otherwise tell whether it has work left.
 *
 * @returns the function that tells whether any is
 */
export function watchTimers(onChange: () => void): () => boolean {
  const { setTimeout, setInterval, clearTimeout }: Window = self;
  const pending = new Set<number>();

  const clear = (id: number): void => {
    clearTimeout(id);
    if (pending.delete(id)) onChange();
  };
  const setter =
    (set: Window["setTimeout"], repeats: boolean) =>
    (callback: (...args: unknown[]) => void, delay?: number, ...args: unknown[]): number => {
      const id = set(() => {
        if (!repeats) clear(id);
        callback(...args);
      }, delay);
      pending.add(id);
      onChange();
      return id;
    };

  Object.assign(self, {
    setTimeout: setter(setTimeout, false),
    setInterval: setter(setInterval, true),
    clearTimeout: clear,
    clearInterval: clear,
  });
  return () => pending.size > 0;
}
