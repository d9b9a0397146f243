import { createServer, createServerModuleRunner } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { pluginFor } from "../support/bundlers.js";
import { afterWriting, barrelTo, EDITS, FILES, refinementWith, SEEN_AT_FIRST } from "../support/edits.js";
import { Project } from "../support/project.js";
import { PLACES, THROWING } from "../support/throwing.js";

/** A dev server that listens on no port, with what it logs and what it sends to the page. */
async function serve(project, config) {
  const [logged, sent] = [[], []];
  const log = (message) => void logged.push(message);
  const server = await createServer({
    root: project.root,
    configFile: false,
    customLogger: { info() {}, warn: log, warnOnce: log, error: log, clearScreen() {}, hasErrorLogged: () => false },
    server: { middlewareMode: true, ws: false },
    plugins: [pluginFor(project, "vite")],
    ...config,
  });
  onTestFinished(() => server.close());
  const { client } = server.environments;
  const { send } = client.hot;
  client.hot.send = (payload) => (sent.push(payload), send.call(client.hot, payload));
  return { server, client, logged, sent };
}

test("under SSR the user follows its refinement, and recovers when a missing module appears", async () => {
  const project = new Project(FILES);
  const { server } = await serve(project);
  const shows = (seen) => async () => expect((await server.ssrLoadModule("/user.js")).seen).toBe(seen);

  await shows(SEEN_AT_FIRST)();
  for (const { files, seen } of EDITS) await afterWriting(project, files, shows(seen));
  await afterWriting(project, { "barrel.js": barrelTo("late.js") }, () =>
    expect(server.ssrLoadModule("/user.js")).rejects.toThrow(/user\.js:2:7 unresolved-refinement: .*late\.js/),
  );
  await afterWriting(project, { "late.js": refinementWith("trim", "big") }, shows("trim,big"));
});

test("a stack trace under SSR points at the source's line and column", async () => {
  const project = new Project(THROWING);
  const { server } = await serve(project);
  const runner = createServerModuleRunner(server.environments.ssr, {
    hmr: false,
    sourcemapInterceptor: "prepareStackTrace",
  });
  onTestFinished(() => runner.close());
  const stack = await runner.import("/src/main.ts").catch((error) => error.stack);
  for (const place of PLACES) expect(stack).toContain(project.path(place));
});

test("a hot update reaches the user even where the refinement accepts its own", async () => {
  const accepting = (text) => `${text}import.meta.hot.accept();\n`;
  const project = new Project({
    "text.js": accepting(refinementWith("trim")),
    "user.js": accepting(FILES["user.js"].replace("barrel", "text")),
  });
  const { client, sent } = await serve(project);
  await client.transformRequest("/text.js");
  expect((await client.transformRequest("/user.js")).code).toContain('"a".big()');

  await afterWriting(project, { "text.js": accepting(refinementWith("trim", "big")) }, () =>
    expect(sent.flatMap(({ updates = [] }) => updates.map(({ path }) => path))).toContain("/user.js"),
  );
  await expect.poll(async () => (await client.transformRequest("/user.js")).code).toContain('Text.call.big("a")');
});

test("the scan for dependencies reads the statement form, and a pre-bundled package is read from its files", async () => {
  const project = new Project({
    "index.html": '<script type="module" src="/user.ts"></script>',
    "user.ts": 'import { Text } from "@kit";\nusing Text, Refinements.String;\nexport const seen = "a".big().up();',
    "node_modules/kit/package.json": { name: "kit", type: "module", main: "index.js" },
    "node_modules/kit/index.js": refinementWith("big"),
  });
  const { client, logged } = await serve(project, { resolve: { alias: { "@kit": "kit" } } });
  await client.depsOptimizer.scanProcessing;
  expect(client.depsOptimizer.metadata.depInfoList.map(({ id }) => id)).toEqual(["@kit"]);

  const { code } = await client.transformRequest("/user.ts");
  expect(code).toContain('__String.up(__big()("a"))');
  expect(code).toContain("/.vite/deps/@kit.js");
  expect(logged).toEqual([]);
});
