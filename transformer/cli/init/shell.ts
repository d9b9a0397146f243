// Finds the commands in a package script, with their places, so that words can be added and nothing else is touched.
import type { Range } from "../../text/positions.js";

export interface Word extends Range {
  /** The text of the word, without its quotes. */
  readonly text: string;
}

export interface Command {
  /** The program, without its folder. */
  readonly name: string;
  readonly word: Word;
  readonly args: readonly Word[];
  /** The assignments and launchers before the program, such as `cross-env A=b` or `ts-refinements exec`. */
  readonly prefix: readonly Word[];
  /** The arguments of each `cd` that holds for the command, in order. */
  readonly folders: readonly string[];
  /** Whether the command is one unquoted argument of another command, and so needs quotes once it gains a word. */
  readonly isBareArgument?: boolean;
}

const TOKEN = /(?<operator>&&|[;&|()`\n])|(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|>&|[^\s;&|()`"'\\])+/gs;
const ASSIGNMENT = /^\w+=/;

/** These programs run the rest of the line as a command. Each is listed with its options that take a value. */
const LAUNCHERS: Record<string, readonly string[]> = {
  bunx: [],
  c8: ["-r", "--reporter", "-o", "-x", "--exclude", "-n", "--include", "--src", "--lines"],
  "cross-env": [],
  dotenv: ["-e", "-v", "-c"],
  env: ["-u", "-C", "--chdir"],
  "env-cmd": ["-f", "--file", "-e", "--environments"],
  npx: ["-p", "--package", "--prefix", "-w", "--workspace"],
  nyc: ["-r", "--reporter", "-x", "--exclude", "-n", "--include", "--report-dir"],
  time: [],
  xargs: ["-d", "-I", "-L", "-n", "-P"],
  // The shell's own keywords are followed by a command too.
  ...Object.fromEntries(["if", "then", "else", "do", "!", "{", "exec"].map((keyword) => [keyword, []])),
};

/** These programs run the rest of the line as a command only after the listed subcommand. */
const SUBCOMMANDS: Record<string, string> = {
  bun: "x",
  dotenvx: "run",
  npm: "exec",
  pnpm: "exec",
  "ts-refinements": "exec",
  yarn: "exec",
};

/** pnpm and Yarn also run a program without `exec`. */
const SCRIPT_RUNNER = /^(?:pnpm|yarn)$/;

/** The value of each of these options is itself a shell script. */
const SCRIPT_OPTIONS: Record<string, readonly string[]> = {
  bash: ["-c"],
  nodemon: ["--exec", "-x"],
  sh: ["-c"],
};
const CONCURRENTLY_OPTIONS = ["-n", "--names", "-c", "--prefix-colors", "-p", "--prefix", "-s", "--success", "-m"];

export function commandsIn(script: string): Command[] {
  return commandsInRange(script, { start: 0, end: script.length }, []);
}

/** Whether a word means the same in every run, with no variable, pattern or former folder in it. */
export const isLiteral = (text: string): boolean => !/[$%*?]|^~|^-?$/.test(text);

function commandsInRange(script: string, { start, end }: Range, initial: readonly string[]): Command[] {
  const commands: Command[] = [];
  let [words, folders, beforeList] = [[] as Word[], initial, initial];
  const beforeSubshells: [words: Word[], folders: readonly string[]][] = [];

  const endCommand = (): void => {
    const at = skipLaunchers(words, 0);
    const [prefix, [word, ...args]] = [words.slice(0, at), words.slice(at)];
    words = [];
    if (!word) return;
    const command = { name: programOf(word), word, args, prefix, folders };
    if (/^(?:cd|pushd|popd)$/.test(command.name)) folders = [...folders, args.at(-1)?.text ?? "-"];
    commands.push(command, ...scriptArguments(command).flatMap((each) => commandsInArgument(script, each, folders)));
  };

  for (const { 0: raw, index, groups } of script.slice(start, end).matchAll(TOKEN)) {
    if (!groups!.operator) {
      words.push({ text: raw.replace(/[\\\0]?["']/g, ""), start: start + index, end: start + index + raw.length });
      continue;
    }
    if (raw === "(") {
      // The command around a substitution, as in `echo $(date) more`, goes on after it.
      beforeSubshells.push([words, folders]);
      words = [];
      continue;
    }
    endCommand();
    // A `cd` holds neither past its parentheses, nor past a list that is sent to the background.
    if (raw === ")") [words, folders] = beforeSubshells.pop() ?? [words, folders];
    else if (raw === "&") folders = beforeList;
    else if (raw === ";" || raw === "\n") beforeList = folders;
  }
  endCommand();
  return commands;
}

/** The values that a command gives to an option, as `--name value` or `--name=value`. */
export function valuesOf({ args }: Command, ...options: string[]): Word[] {
  return args.flatMap((word, index) => {
    if (options.includes(word.text)) return args.slice(index + 1, index + 2);
    const option = options.find((each) => word.text.startsWith(`${each}=`));
    const length = `${option}=`.length;
    return option ? [{ ...word, start: word.start + length, text: word.text.slice(length) }] : [];
  });
}

/** The arguments that are neither options, nor the values of these options. */
export function operandsOf(args: readonly Word[], optionsWithValues: readonly string[] = []): Word[] {
  return args.filter(
    ({ text }, index) => !text.startsWith("-") && !optionsWithValues.includes(args[index - 1]?.text ?? ""),
  );
}

/** On Windows an installed program has an extension, which a script may write out. */
const programOf = ({ text }: Word): string => text.replace(/^.*[\\/]|\.(?:cmd|exe)$/g, "");

/** The words of a command's prefix that belong to the launchers which match. */
export function launcherWords({ prefix }: Command, launcher: RegExp): Word[] {
  const isLauncher = (name: string): boolean => Object.hasOwn(LAUNCHERS, name) || Object.hasOwn(SUBCOMMANDS, name);
  let current = "";
  return prefix.filter((word) => {
    // `exec` is also the subcommand of a package manager.
    if (isLauncher(programOf(word)) && word.text !== "exec") current = programOf(word);
    return launcher.test(current);
  });
}

function skipLaunchers(words: readonly Word[], at: number): number {
  const [word, rest] = [words[at], words.slice(at + 1)];
  if (!word) return at;
  if (ASSIGNMENT.test(word.text)) return skipLaunchers(words, at + 1);

  const name = programOf(word);
  if (name === "ts-refinements" && rest[0]?.text === "tsc") return at + 1;
  const subcommand = Object.hasOwn(SUBCOMMANDS, name) && rest.find(({ text }) => text === SUBCOMMANDS[name]);
  if (!subcommand && SCRIPT_RUNNER.test(name)) {
    // With an option such as `--filter`, or after `yarn workspace`, the package manager may run another package's script.
    const next = name === "yarn" && rest[0]?.text === "run" ? 1 : 0;
    return /^(?!workspaces?$)\w/.test(rest[next]?.text ?? "") ? skipLaunchers(words, at + 1 + next) : at;
  }
  if (!subcommand && !Object.hasOwn(LAUNCHERS, name)) return at;
  const after = subcommand ? rest.slice(rest.indexOf(subcommand) + 1) : rest;
  // The dotenv tools end their own options with `--`. After another launcher, a `--` may belong to the command.
  const dashes = name.startsWith("dotenv") ? after.findIndex(({ text }) => text === "--") : -1;
  const [next] = operandsOf(
    after.slice(dashes + 1),
    name === "npm" ? LAUNCHERS.npx : subcommand ? [] : LAUNCHERS[name],
  );
  return next ? skipLaunchers(words, words.indexOf(next)) : at;
}

function scriptArguments(command: Command): Word[] {
  const { name, args } = command;
  if (name === "concurrently" || name === "conc") return operandsOf(args, CONCURRENTLY_OPTIONS);
  if (name === "cross-env-shell") return args.filter(({ text }) => !ASSIGNMENT.test(text) && text.includes(" "));
  return valuesOf(command, "--onSuccess", ...(Object.hasOwn(SCRIPT_OPTIONS, name) ? SCRIPT_OPTIONS[name]! : []));
}

function commandsInArgument(script: string, { start, end }: Word, folders: readonly string[]): Command[] {
  const raw = script.slice(start, end);
  if (/^(?:"(?:\\.|[^"\\])*"|'[^']*')$/s.test(raw)) {
    // An escaped quote is a plain quote to the inner script. A NUL takes the place of its backslash, so that no offset
    // moves.
    return commandsInRange(script.replaceAll('\\"', '\0"'), { start: start + 1, end: end - 1 }, folders);
  }
  const commands = /["'\\]/.test(raw) ? [] : commandsInRange(script, { start, end }, folders);
  return commands.map((command) => ({ ...command, isBareArgument: true }));
}
