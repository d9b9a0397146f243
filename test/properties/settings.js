/** Seeded and short by default, and shorter still under `npm run test:quick`. `npm run fuzz` sets both variables. */
export function settings(runs) {
  const scale = Number(process.env.FUZZ_SCALE ?? (import.meta.env.MODE === "quick" ? 0.2 : 1));
  return { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Math.ceil(runs * scale) };
}
