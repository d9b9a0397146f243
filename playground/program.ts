/** The text of each file, by its name. There are no folders. */
export type Program = Readonly<Record<string, string>>;

/** The file that runs. Every program has it. */
export const MAIN = "main.ts";

export const FILE_NAME = /^[\w-]{1,40}\.[jt]s$/;
export const MOST_FILES = 12;

export interface Example {
  readonly id: string;
  readonly title: string;
  readonly program: Program;
}

/** The file that a relative specifier names. As in TypeScript, `./a` and `./a.js` also name `a.ts`. */
export function fileNamed(specifier: string, names: readonly string[]): string | undefined {
  if (!specifier.startsWith("./")) return undefined;
  const name = specifier.slice(2);
  return [name, name.replace(/\.js$/, ".ts"), `${name}.ts`, `${name}.js`].find((each) => names.includes(each));
}
