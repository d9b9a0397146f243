// npm run fuzz -- [SCALE] [SEED]: the property tests, SCALE times as long, from a new seed unless one is given.
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";

const [scale = "50", seed = String(randomInt(2 ** 31))] = process.argv.slice(2);
console.log(`To repeat this run: npm run fuzz -- ${scale} ${seed}`);

const rebuilds = "npx vitest run --mode long test/typescript/never-stale.test.js";
const { status } = spawnSync(`node scripts/setup.js && npx vitest run test/properties --testTimeout=0 && ${rebuilds}`, {
  shell: true,
  stdio: "inherit",
  env: { ...process.env, FUZZ_SCALE: scale, FUZZ_SEED: seed },
});
process.exitCode = status ?? 1;
