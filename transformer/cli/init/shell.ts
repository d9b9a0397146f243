// Finds the commands in a package script, with their places, so that words can be added and nothing else is touched.
import type { Range } from "../../text/positions.js";

export interface Word extends Range {
  /** Without its quotes. */
  readonly text: string;
}

export interface Command {
  /** The program, without its folder. */
  readonly name: string;
  readonly word: Word;
  readonly args: readonly Word[];
  /** The assignments and launchers before it, such as `cross-env A=b` or `ts-refinements exec`. */
  readonly prefix: readonly Word[];
  /** The command is one unquoted argument of another, so with a second word it needs quotes. */
  readonly isBareArgument?: boolean;
}

const TOKEN = /(?<operator>[;&|()`\n]+)|(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s;&|()`"'\\])+/gs;
const ASSIGNMENT = /^\w+=/;

/** Programs that run the rest of the line, with their options that take a value. */
const LAUNCHERS: Record<string, readonly string[]> = {
  bunx: [],
  c8: ["-r", "--reporter", "-o", "-x", "--exclude", "-n", "--include", "--src", "--lines"],
  "cross-env": [],
  dotenv: ["-e", "-v", "-c"],
  env: ["-u"],
  "env-cmd": ["-f", "--file", "-e", "--environments"],
  npx: ["-p", "--package"],
  nyc: ["-r", "--reporter", "-x", "--exclude", "-n", "--include", "--report-dir"],
  time: [],
  // The shell's own words.
  ...Object.fromEntries(["if", "then", "else", "do", "!", "{", "exec"].map((keyword) => [keyword, []])),
};

/** Those that do so after a subcommand. */
const SUBCOMMANDS: Record<string, string> = {
  bun: "x",
  dotenvx: "run",
  npm: "exec",
  pnpm: "exec",
  "ts-refinements": "exec",
  yarn: "exec",
};

/** These also take a program with no subcommand, unless the package has a script of that name. */
const SCRIPT_RUNNER = /^(?:pnpm|yarn)$/;

/** Options whose value is a script in turn. */
const SCRIPT_OPTIONS: Record<string, readonly string[]> = {
  bash: ["-c"],
  nodemon: ["--exec", "-x"],
  sh: ["-c"],
};
const CONCURRENTLY_OPTIONS = ["-n", "--names", "-c", "--prefix-colors", "-p", "--prefix", "-s", "--success", "-m"];

/** @param scriptNames the package's scripts, which `yarn NAME` runs in place of a program */
export function commandsIn(script: string, scriptNames: readonly string[]): Command[] {
  return commandsInRange(script, { start: 0, end: script.length }).filter(({ name, prefix }) => {
    const launcher = prefix.findLast(({ text }) => text !== "run");
    return !SCRIPT_RUNNER.test(launcher?.text ?? "") || !scriptNames.includes(name);
  });
}

function commandsInRange(script: string, { start, end }: Range): Command[] {
  const lines: Word[][] = [[]];
  for (const { 0: raw, index, groups } of script.slice(start, end).matchAll(TOKEN)) {
    const text = raw.replace(/[\\\0]?["']/g, "");
    if (groups!.operator) lines.push([]);
    else lines.at(-1)!.push({ text, start: start + index, end: start + index + raw.length });
  }

  return lines.flatMap((words) => {
    const at = skipLaunchers(words, 0);
    const word = words[at];
    if (!word) return [];
    const command = { name: programOf(word), word, args: words.slice(at + 1), prefix: words.slice(0, at) };
    return [command, ...scriptArguments(command).flatMap((argument) => commandsInArgument(script, argument))];
  });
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

const programOf = ({ text }: Word): string => text.replace(/^.*[\\/]/, "");

function skipLaunchers(words: readonly Word[], at: number): number {
  const [word, rest] = [words[at], words.slice(at + 1)];
  if (!word) return at;
  if (ASSIGNMENT.test(word.text)) return skipLaunchers(words, at + 1);

  const name = programOf(word);
  const subcommand = Object.hasOwn(SUBCOMMANDS, name) && rest.find(({ text }) => text === SUBCOMMANDS[name]);
  if (!subcommand && SCRIPT_RUNNER.test(name)) {
    // With an option, such as `--filter`, it may run another package's script.
    const next = name === "yarn" && rest[0]?.text === "run" ? 1 : 0;
    return /^\w/.test(rest[next]?.text ?? "") ? skipLaunchers(words, at + 1 + next) : at;
  }
  if (!subcommand && !Object.hasOwn(LAUNCHERS, name)) return at;
  const after = subcommand ? rest.slice(rest.indexOf(subcommand) + 1) : rest;
  // After `--` there is no doubt about where its own options end, unless it belongs to the command.
  const dashes = name.startsWith("dotenv") ? after.findIndex(({ text }) => text === "--") : -1;
  const [next] = operandsOf(after.slice(dashes + 1), subcommand ? [] : LAUNCHERS[name]);
  return next ? skipLaunchers(words, words.indexOf(next)) : at;
}

function scriptArguments(command: Command): Word[] {
  const { name, args } = command;
  if (name === "concurrently" || name === "conc") return operandsOf(args, CONCURRENTLY_OPTIONS);
  if (name === "cross-env-shell") return args.filter(({ text }) => !ASSIGNMENT.test(text) && text.includes(" "));
  return valuesOf(command, "--onSuccess", ...(Object.hasOwn(SCRIPT_OPTIONS, name) ? SCRIPT_OPTIONS[name]! : []));
}

function commandsInArgument(script: string, { start, end }: Word): Command[] {
  const raw = script.slice(start, end);
  if (/^(?:"(?:\\.|[^"\\])*"|'[^']*')$/s.test(raw)) {
    // Inside, an escaped quote is a quote. A NUL stands for its backslash, so that nothing moves.
    return commandsInRange(script.replaceAll('\\"', '\0"'), { start: start + 1, end: end - 1 });
  }
  const commands = /["'\\]/.test(raw) ? [] : commandsInRange(script, { start, end });
  return commands.map((command) => ({ ...command, isBareArgument: true }));
}
