// What the sites of one check view ask TypeScript. The questions hold on to no tree of their file, so a build can drop
// that tree before the checker has answered.
import { nodesAt, type Type, type Types } from "../check/checker.js";
import type { Lookup } from "../check/lookup.js";
import { type Answer, isSameAnswer, NATIVE, type Query } from "../check/queries.js";
import { CompileError, type Source, withinDepth } from "../parse/errors.js";
import type { Range } from "../text/positions.js";

export interface Questions extends Source {
  /** Each query of the plan, in order, with the answer that the view was printed from. */
  readonly assumed: readonly (readonly [Query, Answer | undefined])[];
  /** The places in the view whose types are needed, which are receivers and the aliases of parts. */
  readonly markers: ReadonlyMap<object, Range>;
}

/** An answer for each query, or the error of a file that nests too deeply for the checker. */
export type Correction = readonly Answer[] | CompileError;

/** Answers each site by the type of its receiver. It gives `undefined` if every assumed answer is right. */
export function correctionOf(questions: Questions, types: Types, lookup: Lookup): Correction | undefined {
  const { assumed, markers } = questions;
  let typeOf: Map<object, Type>;
  try {
    // The types are asked for in the order of the text, so that the checker knows each variable before the next
    // depends on it.
    typeOf = withinDepth(questions, () => typesAt(types, questions.filename, markers, [...markers.keys()]));
  } catch (error) {
    if (error instanceof CompileError) return error;
    throw error;
  }

  const answers = assumed.map(([query]) => {
    // Where an accessor answers for `x["g"]`, the check view no longer has the key, so the site counts as no refined
    // index.
    const receiver = !query.key || typeOf.has(query.key) ? typeOf.get(query) : undefined;
    return receiver ? lookup.answer(query, receiver, (alias) => typeOf.get(alias)!) : NATIVE;
  });
  return answers.every((answer, index) => isSameAnswer(assumed[index]![1], answer)) ? undefined : answers;
}

/** Asks TypeScript for the types at some of the markers of a file's check view. */
export function typesAt(
  types: Types,
  filename: string,
  markers: Questions["markers"],
  keys: readonly object[],
): Map<object, Type> {
  const tree = types.treeOf(filename);
  const ranges = keys.map((key) => markers.get(key)!);
  const found = tree ? types.typesOf(nodesAt(tree, ranges)) : [];
  return new Map(found.map((type, index) => [keys[index]!, type]));
}
