// The versions of other tools that this package works with. Its `peerDependencies` take any version, because npm would
// refuse to install it beside an older tool, even one that the project never points at a file with refinements.
import SetupError from "./setup-error.cjs";

const OLDEST: Readonly<Record<string, string>> = {
  "@babel/core": "7.22",
  "@rspack/core": "1",
  "@typescript-eslint/parser": "8",
  astro: "5",
  "babel-jest": "29",
  eslint: "9",
  jest: "29",
  next: "15",
  nuxt: "4",
  prettier: "3",
  rollup: "3",
  storybook: "9",
  "typescript-eslint": "8",
  vite: "6",
  vitest: "3",
  webpack: "5",
};

/** TypeScript has a last version too, because each of its generations is driven in another way. */
const TYPESCRIPT = /^(?:5\.9|6|7)\./;

/** Says what is wrong with a version of a package, as a clause. It returns `undefined` if the version will do. */
export function versionProblem(name: string, version: string | undefined): string | undefined {
  if (version === undefined) return undefined;
  if (name === "typescript") {
    return TYPESCRIPT.test(version)
      ? undefined
      : `TypeScript ${version} is installed, and ts-refinements needs 5.9, 6 or 7`;
  }
  const oldest = OLDEST[name];
  const isTooOld = oldest !== undefined && version.localeCompare(oldest, "en", { numeric: true }) < 0;
  return isTooOld ? `${name} ${version} is installed, and the plugin needs ${oldest} or later` : undefined;
}

/** A host calls this with the version of the tool that runs it. */
export function assertSupported(name: string, version: string | undefined): void {
  const problem = versionProblem(name, version);
  const wanted = name === "typescript" ? "6" : "latest";
  if (problem) throw new SetupError(`${problem}.`, `Run \`npm install --save-dev ${name}@${wanted}\`.`);
}
