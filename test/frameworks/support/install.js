// The projects are made below test/frameworks, so that they find its packages as any project finds its own.
// Links would not do: Turbopack follows none that leads out of its root.
import { fileURLToPath } from "node:url";
import { installUnder } from "../../support/install.js";

export default (vitest) => installUnder(fileURLToPath(new URL("../.scratch", import.meta.url)), vitest);
