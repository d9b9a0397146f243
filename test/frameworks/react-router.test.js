// React Router drops a route's loader from the client, with the imports that only the loader uses. It refuses a client
// that still imports a `.server` module.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { App } from "./support/app.js";
import { freePort } from "./support/page.js";

const SECRET = "server-only";
const SIGNING = 'import { Signing } from "./signing.server";';
const loader = (body) => `export function loader() { ${body} }`;
const SIGN = 'return "ticket".signed();';

/** Each route's loader gives `ticket.server-only`. */
const ROUTES = {
  inside: `${SIGNING} ${loader(`using Signing; ${SIGN}`)}`,
  top: `${SIGNING} using Signing; ${loader(SIGN)}`,
  default: `import Signing from "./signing.server"; using Signing; ${loader(SIGN)}`,
  namespace: `import * as server from "./signing.server"; using server.Signing; ${loader(SIGN)}`,
  barrel: `import { Signing } from "./all.server"; ${loader(`using Signing; ${SIGN}`)}`,
  "top-barrel": `import { Signing } from "./all.server"; using Signing; ${loader(SIGN)}`,
  arrow: `import { Signing } from "./all.server"; using Signing; export const loader = () => "ticket".signed();`,
  two: `import { Others, Signing } from "./signing.server"; using Signing, Others; ${loader(SIGN)}`,
  condition: `${SIGNING} ${loader(`using Date.now() > 0 && Signing; ${SIGN}`)}`,
  operator: `${SIGNING} using Signing; ${loader('return ("ticket" as any) / 1;')}`,
};

const create = () =>
  new App({
    "package.json": { name: "app", type: "module", dependencies: { "@react-router/node": "7", isbot: "5" } },
    "vite.config.js": `import { reactRouter } from "@react-router/dev/vite"; import refinements from "ts-refinements/vite";
      export default { plugins: [refinements(), reactRouter()] };`,
    "app/root.tsx": 'export { Outlet as default } from "react-router";',
    "app/routes.ts": `export default ${JSON.stringify(Object.keys(ROUTES).map((path) => ({ path, file: `${path}.tsx` })))};`,
    "app/signing.server.ts": `import { refine } from "ts-refinements";
      export const Signing = refine(String, { signed() { return this + ".${SECRET}"; }, "/"() { return this + ".${SECRET}"; } });
      export const Others = refine(Number, { signed() { return 0; } });
      export default Signing;`,
    "app/all.server.ts": 'export * from "./signing.server";',
    ...Object.fromEntries(
      Object.entries(ROUTES).map(([name, text]) => [
        `app/${name}.tsx`,
        `${text}\nexport default function Page({ loaderData }: { loaderData: string }) { return <p>{loaderData}</p>; }`,
      ]),
    ),
  });

test("a build keeps a loader's refinement on the server", async () => {
  const app = create();
  await app.succeeds("react-router build");
  const client = readdirSync(app.path("build/client/assets")).map((file) => app.read(`build/client/assets/${file}`));
  expect(client.join("")).not.toContain(SECRET);

  app.write({
    "load.js": `import { routes } from "./build/server/index.js";
      for (const name of ${JSON.stringify(Object.keys(ROUTES))}) console.log(routes[name].module.loader());`,
  });
  expect(await app.succeeds("node load.js")).toBe(`ticket.${SECRET}\n`.repeat(Object.keys(ROUTES).length));
});

test("so does the dev server", async () => {
  const { url } = await create().serve(`react-router dev --host 127.0.0.1 --port ${await freePort()}`);
  for (const name of Object.keys(ROUTES)) {
    expect(await (await fetch(`${url}/${name}`)).text(), name).toContain(`<p>ticket.${SECRET}</p>`);
    const client = await fetch(`${url}/app/${name}.tsx`);
    expect([name, client.status, /\.server/.test((await client.text()).split("//# ")[0])]).toEqual([name, 200, false]);
  }
});
