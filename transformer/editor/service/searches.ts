// Answers the questions of a search with TypeScript's language service.
import type TS from "typescript";
import { type Found, functionSpot, linkedUses, type Search, type Spot } from "../function-links.js";
import { toRange } from "./positions.js";
import type { Snapshot } from "./workspace.js";

type Finder<Place> = (filename: string, offset: number) => readonly Place[] | undefined;

export function spotOfFunction(snapshot: Snapshot, filename: string, offset: number): Spot {
  return answer(snapshot, functionSpot(snapshot.files, { filename, offset }), () => []);
}

/** @returns `undefined` where nothing is found, as the service's own searches do */
export function usesOf<Place extends TS.DocumentSpan>(
  snapshot: Snapshot,
  filename: string,
  offset: number,
  find: Finder<Place>,
): Place[] | undefined {
  const search = linkedUses<Found & { place: TS.DocumentSpan }>(snapshot.files, { filename, offset });
  const uses = answer(snapshot, search, find).map(({ place }) => place as Place);
  return uses.length > 0 ? uses : undefined;
}

function answer<Result>(
  { service, program }: Snapshot,
  search: Search<Found & { place: TS.DocumentSpan }, Result>,
  find: Finder<TS.DocumentSpan>,
): Result {
  let step = search.next([]);
  while (!step.done) {
    const { asks, filename, offset } = step.value;
    const places = asks === "uses" ? find(filename, offset) : service.getDefinitionAtPosition(filename, offset);
    step = search.next(
      (places ?? []).map((place) => {
        const range = toRange(place.textSpan);
        const text = program.getSourceFile(place.fileName)?.text.slice(range.start, range.end) ?? "";
        return { ...range, filename: place.fileName, text, place };
      }),
    );
  }
  return step.value;
}
