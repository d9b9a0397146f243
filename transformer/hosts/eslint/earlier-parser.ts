// ESLint keeps only the last parser that the configs of a file name, and does not tell that one which it has replaced.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Linter } from "eslint";
import Patch from "../../system/patch.cjs";
import { checkPeer, findPeer } from "../../system/peers.js";

const MERGING = new Patch({
  package: "eslint",
  tested: ["10.17"],
  expects: "`ObjectSchema.prototype.merge`, in the package `object-schema` that its `config-array` depends on",
});

/** The first releases of ESLint 9 have these packages in another scope. */
const SCHEMA_ROUTES = ["@eslint", "@humanwhocodes"].map((scope) => [`${scope}/config-array`, `${scope}/object-schema`]);

interface Schema {
  merge(...configs: Linter.Config[]): Linter.Config;
}

/** Where ESLint would put `own` in the place of an earlier parser, this makes it put the result of `wrap` there. */
export function wrapEarlierParsers(own: Linter.Parser, wrap: (earlier: Linter.Parser) => Linter.Parser): void {
  for (const schema of schemasOfEslint()) {
    const { merge } = schema;
    schema.merge = function (...configs) {
      let earlier: Linter.Parser | undefined;
      const wrapped = configs.map((config) => {
        const given = config?.languageOptions?.parser as Linter.Parser | undefined;
        const parser = given === own && earlier ? wrap(earlier) : given;
        earlier = parser ?? earlier;
        return parser === given ? config : { ...config, languageOptions: { ...config.languageOptions, parser } };
      });
      return merge.apply(this, wrapped);
    };
  }
}

/** An editor or `npx` may run another copy of ESLint than the project's. That copy is loaded by now. */
function schemasOfEslint(): Schema[] {
  const require = createRequire(import.meta.url);
  const loaded = Object.keys(require.cache).filter((file) =>
    file.endsWith(join("eslint", "lib", "linter", "linter.js")),
  );
  const copies = loaded.length > 0 ? loaded : [findPeer([["eslint/package.json"]], process.cwd()) ?? []].flat();
  return copies.map(dirname).map((folder) => {
    checkPeer("eslint", folder);
    const file = findPeer(SCHEMA_ROUTES, folder);
    const schema: Partial<Schema> | undefined = file && require(file).ObjectSchema?.prototype;
    MERGING.found(schema?.merge);
    return schema as Schema;
  });
}
