import { refine } from "ts-refinements";

const Rounded = refine(Number, {
  toString() { return this.toFixed(0); },
});

async function label(price: number, flags: { rounded: boolean }) {
  // Each call has its own answer, so these cannot disturb each other.
  using flags.rounded && Rounded;
  await new Promise((resolve) => setTimeout(resolve, 10));
  return `${price} EUR`;
}

const [trial, usual] = await Promise.all([
  label(9.75, { rounded: true }),
  label(9.75, { rounded: false }),
]);
console.log(trial); // => 10 EUR
console.log(usual); // => 9.75 EUR
