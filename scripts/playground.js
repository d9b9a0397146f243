// Builds the playground. With --serve it then serves it on this machine, at --port or the first free one from 8000.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { context } from "esbuild";
import { buildPlayground } from "../playground/build.js";

const { values } = parseArgs({ options: { serve: { type: "boolean" }, port: { type: "string" } } });
const folder = fileURLToPath(new URL("../playground/dist", import.meta.url));
await buildPlayground(folder);

if (values.serve) {
  const wanted = values.port === undefined ? {} : { port: Number(values.port) };
  const { port } = await (await context({})).serve({ servedir: folder, host: "127.0.0.1", ...wanted });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
} else {
  console.log("Wrote playground/dist. Open its index.html, or put the folder on any static host.");
}
