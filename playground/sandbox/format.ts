// Formats values as Node does. Node looks inside a promise and an iterator through its engine, which a page cannot.
import { format, inspect } from "node-inspect-extracted";

const PENDING = "Promise { <pending> }";
const ITERATORS = [new Map().keys(), new Set().keys()].map((each): object => Object.getPrototypeOf(each));

/**
 * @param onSettled gets the text again if it shows a promise that had settled already, which takes a moment to find out
 */
export function formatValues(values: unknown[], onSettled: (text: string) => void): string {
  const promises: Promise<unknown>[] = [];
  function describePromise(this: Promise<unknown>): string {
    promises.push(this);
    return PENDING;
  }

  // The prototypes have these methods only while the values are formatted.
  const hooks = [
    [Promise.prototype, describePromise] as const,
    ...ITERATORS.map((each) => [each, describeIterator] as const),
  ];
  for (const [prototype, value] of hooks)
    Object.defineProperty(prototype, inspect.custom, { value, configurable: true });
  try {
    const text = format(...values);
    if (promises.length > 0) {
      void Promise.all(promises.map(stateOf)).then((states) =>
        onSettled(text.replaceAll(PENDING, () => states.shift() ?? PENDING)),
      );
    }
    return text;
  } finally {
    for (const [prototype] of hooks) Reflect.deleteProperty(prototype, inspect.custom);
  }
}

/** A promise that has settled wins a race against a plain value that comes after it. */
function stateOf(promise: Promise<unknown>): Promise<string> {
  const pending = Symbol();
  return Promise.race([promise, pending]).then(
    (value) => (value === pending ? PENDING : `Promise { ${inspect(value)} }`),
    (reason: unknown) => `Promise { <rejected> ${reason instanceof Error ? String(reason) : inspect(reason)} }`,
  );
}

/** The only way to see what is left in an iterator is to use it up, so it gets a `next` that gives the same again. */
function describeIterator(this: IterableIterator<unknown> & { [Symbol.toStringTag]: string }): string {
  const items = [...this];
  const again = items.values();
  Object.defineProperty(this, "next", { value: () => again.next(), configurable: true });
  const hasPairs = items.length > 0 && items.every((item) => Array.isArray(item) && item.length === 2);
  const tag = hasPairs ? this[Symbol.toStringTag].replace("Iterator", "Entries") : this[Symbol.toStringTag];
  return `[${tag}] {${items.length > 0 ? inspect(items).slice(1, -1) : "  "}}`;
}
