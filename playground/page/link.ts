// A program as the fragment of a link: `#example=ID`, or `#program=` and its files as JSON, deflated, in base64url.
import examples from "generated:examples";
import { type Example, FILE_NAME, MAIN, MOST_FILES, type Program } from "../program.js";

/** A short link can inflate to any size. */
const MOST_CHARACTERS = 1_000_000;
/** Some browsers, and most programs that a link is sent through, cut off a longer address. */
const LONGEST_FRAGMENT = 64_000;

/** The example that a program is, if it is unchanged. */
export function exampleOf(program: Program): Example | undefined {
  const json = JSON.stringify(program);
  return examples.find((example) => JSON.stringify(example.program) === json);
}

/** Gives `undefined` for a program whose link would be too long to open. */
export async function fragmentOf(program: Program): Promise<string | undefined> {
  const [example, json] = [exampleOf(program), JSON.stringify(program)];
  if (example) return `#example=${example.id}`;
  if (json.length > MOST_CHARACTERS) return undefined;
  const deflated = new Blob([json]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  if (base64.length > LONGEST_FRAGMENT) return undefined;
  return `#program=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** @throws an `Error` whose message is for the reader, if the fragment holds no program */
export async function programIn(fragment: string): Promise<Program> {
  const fields = new URLSearchParams(fragment.slice(1));
  const [id, encoded] = [fields.get("example"), fields.get("program")];
  if (encoded === null) {
    const example = id === null ? examples[0] : examples.find((each) => each.id === id);
    if (!example) throw new Error("This link names an example that does not exist.");
    return example.program;
  }

  const value = await decode(encoded).catch(() => undefined);
  if (!isProgram(value)) throw new Error("This link is damaged, cut short or too large.");
  // The editor counts a line break as one character, and the compiler's offsets must agree with it.
  return Object.fromEntries(Object.entries(value).map(([name, text]) => [name, text.replace(/\r\n?/g, "\n")]));
}

async function decode(encoded: string): Promise<unknown> {
  const binary = atob(encoded.replaceAll("-", "+").replaceAll("_", "/"));
  const reader = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let json = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    json += chunk.value;
    if (json.length > MOST_CHARACTERS) return reader.cancel();
  }
  return JSON.parse(json);
}

export function isProgram(value: unknown): value is Program {
  const files = Object.entries(Object(value));
  return (
    files.length <= MOST_FILES &&
    files.some(([name]) => name === MAIN) &&
    files.every(([name, text]) => FILE_NAME.test(name) && typeof text === "string")
  );
}
