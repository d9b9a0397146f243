import { describe, expect, test } from "vitest";
import { CHROMIUM } from "../support/browser.js";
import { afterWriting, refinementWith } from "../support/edits.js";
import { ROOT } from "../support/project.js";
import { App } from "./support/app.js";
import { freePort, openPage, PATIENT } from "./support/page.js";

const SEEN = '[" a ".trim(), "a".big()].join()';
const CALL_FORM = 'import { Refinements, using } from "ts-refinements";\nusing(Refinements.String);';
const proxyWith = (using) => `${using}
export const proxy = () => new Response("staff only".titleize(), { status: 403 });
export const config = { matcher: "/staff" };`;

const SETTINGS = `typescript: { ignoreBuildErrors: true }, outputFileTracingRoot: ${JSON.stringify(ROOT)}, agentRules: false`;
const FILES = {
  "next.config.ts": `import withRefinements from "ts-refinements/next";
    export default withRefinements(async () => ({ ${SETTINGS} }));`,
  "tsconfig.json": { compilerOptions: { paths: { "~/*": ["./lib/*"] } } },
  "lib/text.ts": refinementWith("trim"),
  "lib/server.tsx": `import { Text } from "~/text";\nusing Text;\nexport const Server = () => <p>{${SEEN}}</p>;`,
  "lib/client.tsx": `"use client";
    import { useState } from "react";
    import { Text } from "~/text";
    using Text;
    export function Client() {
      const [label, setLabel] = useState("waiting");
      return <><b>{${SEEN}}</b><button onClick={() => setLabel(" a ".trim())}>{label}</button></>;
    }`,
  "app/layout.tsx": "export default function Layout({ children }) { return <html><body>{children}</body></html>; }",
  "app/page.tsx": `import { Client } from "~/client";\nimport { Server } from "~/server";\n${CALL_FORM}
    export default function Page() { return <><h1>{"red fox".titleize()}</h1><Server /><Client /></>; }`,
  "app/loading.tsx": 'using Refinements.String;\nexport default function Loading() { return "wait".up(); }',
  "proxy.ts": proxyWith(CALL_FORM),
};

const serve = async (app, command) => app.serve(`${command} --hostname 127.0.0.1 --port ${await freePort()}`);
/** A click counts only once React has taken the page over. */
const click = ({ page, textOf }) =>
  expect.poll(async () => (await page.click("button"), textOf("body > button")), PATIENT).toBe("trim");

/** Next.js never sends again an update that the page has missed, so each attempt writes something new. */
async function listensForUpdates(app, { textOf }) {
  let attempt = 0;
  const isUpdated = async () => {
    if (await textOf("body > i")) return true;
    app.write({ "lib/client.tsx": FILES["lib/client.tsx"].replace("<b>", `<i>${++attempt}</i><b>`) });
    return false;
  };
  await expect.poll(isUpdated, { ...PATIENT, interval: 2000 }).toBe(true);
}

describe.skipIf(!CHROMIUM).each(["--turbopack", "--webpack"])("next %s", (bundler) => {
  test("a build has refinements on the server, in the browser and in a proxy, which keeps its matcher", async () => {
    const app = new App(FILES);
    await app.succeeds(`next build ${bundler}`);
    const { url } = await serve(app, "next start");
    const opened = await openPage(url);
    await opened.shows("h1, p, b", "Red Fox,trim,<big>a</big>,trim,<big>a</big>");
    await click(opened);
    expect(opened.errors).toEqual([]);
    expect(await (await fetch(`${url}/staff`)).text()).toBe("Staff Only");
  });

  test("the dev server follows a refinement on both sides", async () => {
    const app = new App(FILES);
    const opened = await openPage((await serve(app, `next dev ${bundler}`)).url);
    await opened.shows("body > :is(p, b)", "trim,<big>a</big>,trim,<big>a</big>");
    await click(opened);
    await listensForUpdates(app, opened);
    await afterWriting(app, { "lib/text.ts": refinementWith("trim", "big") }, async () =>
      expect(await opened.textOf("body > :is(p, b)")).toBe("trim,big,trim,big"),
    );
  });
});

describe("the statement form is refused where Next.js parses a file itself", () => {
  const USING = "\nusing Refinements.String;";
  const PAGE = `${USING}\nexport default function Page() { return "a".up(); }`;
  const ENTRIES = {
    "proxy.ts": proxyWith(USING),
    "app/shop/[id]/page.tsx": PAGE,
    "app/api/route.ts": `${USING}\nexport const GET = () => new Response("a".up());`,
    "pages/old.tsx": PAGE,
  };

  test("under Turbopack", async () => {
    const output = await new App({ ...FILES, ...ENTRIES }).fails("next build");
    for (const file of Object.keys(ENTRIES)) expect(output).toContain(`${file}:2:1 misplaced-using: Next.js reads`);
    expect(output).toContain("`using(Refinements.String);`, with `import { Refinements, using } from");
  });

  test("under webpack, even with only the webpack plugin", async () => {
    const config = `import refinements from "ts-refinements/webpack";
      export default { ${SETTINGS}, webpack: (config) => ({ ...config, plugins: [...config.plugins, refinements()] }) };`;
    const app = new App({ ...FILES, "next.config.ts": config, "proxy.ts": ENTRIES["proxy.ts"] });
    expect(await app.fails("next build --webpack")).toContain("proxy.ts:2:1 misplaced-using: Next.js reads");
  });
});
