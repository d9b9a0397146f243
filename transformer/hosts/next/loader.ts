// The loader for webpack and Turbopack in a project of Next.js: the usual loader, and one more rule.
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { createLoader, type Loader } from "../webpack/loader.js";
import { refuseStatementInNextEntry } from "./entries.js";

export { raw } from "../webpack/loader.js";

const loader: Loader = createLoader((source, { pageExtensions }: { pageExtensions?: readonly string[] }) => {
  if (SCRIPT_FILE.test(source.filename)) refuseStatementInNextEntry(source, pageExtensions);
});

export default loader;
