// The settings of docs/editors.md: `init` writes them, and a real editor runs on them.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { init, manifestWith } from "../support/init.js";
import { execute, ROOT } from "../support/project.js";
import { TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";
import { HEAD, MAIN, SHOUT } from "./sources.js";

const page = readFileSync(join(ROOT, "docs/editors.md"), "utf8");
const blocksOf = (name) =>
  [...page.matchAll(/^```\w+\n(?:\/\/|--|#) (\S+)\n([^]*?)^```/gm)].flatMap(([, file, text]) =>
    file === name ? text : [],
  );
const projectWith = (version, files) =>
  new TypeScriptProject(
    { "package.json": manifestWith(["typescript"], { type: "module" }), ...files },
    TYPESCRIPTS[version],
  );

const NEOVIM = [process.env.NEOVIM ?? "nvim", join(ROOT, ".nodes/neovim/bin/nvim")].find((command) =>
  /^NVIM v(?:0\.(?:1[1-9]|[2-9]\d)|[1-9])/.test(spawnSync(command, ["--version"], { encoding: "utf8" }).stdout),
);
// Not `console`, whose output Vitest may drop.
if (!NEOVIM) process.stderr.write("Skipping the Neovim test: there is no Neovim 0.11 or later on PATH or in NEOVIM.\n");

test.each([
  ["6.0", 0],
  ["7", 1],
])("init sets up VS Code for TypeScript %s", async (version, index) => {
  const project = projectWith(version);
  await init(project);
  expect(parse(project.read(".vscode/settings.json"))).toEqual(parse(blocksOf(".vscode/settings.json")[index]));
});

test("init sets up the editors that have settings, and keeps what those say", async () => {
  const project = projectWith("7", {
    ".vscode/settings.json": '{\n\t// Ours.\n\t"js/ts.tsdk.path": "tools/sdk",\n}\n',
    ".zed/settings.json": "",
    ".helix/config.toml": "",
    ".nvim.lua": "vim.o.number = true",
  });
  expect(await init(project)).toMatch(
    /other values already[^]*"js\/ts.tsdk.path": "node_modules\/ts-refinements\/editor"/,
  );
  expect(project.read(".vscode/settings.json")).toMatch(
    /^\t\/\/ Ours.\n\t"js\/ts.tsdk.path": "tools\/sdk",\n\t"js\/ts.exp/m,
  );
  expect(parse(project.read(".zed/settings.json"))).toMatchObject(parse(blocksOf(".zed/settings.json")[0]));
  expect(project.read(".helix/languages.toml")).toContain(blocksOf(".helix/languages.toml")[0]);
  expect(project.read(".nvim.lua")).toBe(`vim.o.number = true\n\n${blocksOf(".nvim.lua")[0]}`);
});

test("init adds Vue's entry after a tsconfig's own, and keeps its layout", async () => {
  const last = '"include": ["src/**/*.ts", "src/**/*.vue"]';
  const project = projectWith("6.0", {
    "package.json": manifestWith(["typescript", "vue"], { type: "module" }),
    "tsconfig.json": { files: [], references: [{ path: "./app.json" }, { path: "./pug.json" }] },
    "app.json": `{\n  ${last}\n}\n`,
    "pug.json": '{ "vueCompilerOptions": { "plugins": ["./pug.cjs"] } }',
  });
  await init(project);
  expect(project.read("app.json")).toContain(last);
  expect(project.read("pug.json")).toContain('"plugins": ["./pug.cjs", "ts-refinements/vue-editor"]');
});

test("init adds Vue's entry to each tsconfig that has components, and hides no inherited one", async () => {
  const project = projectWith("6.0", {
    "package.json": manifestWith(["typescript", "vue"], { type: "module" }),
    "tsconfig.json": { files: [], references: ["app", "node", "pug"].map((name) => ({ path: `./${name}.json` })) },
    "app.json": { include: ["src/**/*.vue"] },
    "node.json": { include: ["vite.config.*"] },
    "pug.json": { extends: "./base.json", include: ["pages"] },
    "base.json": { vueCompilerOptions: { plugins: ["./pug.cjs"] } },
  });
  expect(await init(project)).toMatch(/pug.json.*add this to `vueCompilerOptions.plugins`/);
  await init(project);
  expect(["app", "node", "pug"].map((name) => parse(project.read(`${name}.json`)).vueCompilerOptions)).toEqual([
    parse(blocksOf("tsconfig.json")[0]).vueCompilerOptions,
    undefined,
    undefined,
  ]);
});

const SESSION = `
vim.cmd.source(".nvim.lua")
vim.cmd.edit("${MAIN}")
local function marked(count)
  assert(vim.wait(120000, function() return #vim.diagnostic.get(0) == count end), "no diagnostics came")
  return vim.tbl_map(function(each) return { each.lnum, each.col, each.code } end, vim.diagnostic.get(0))
end
local function ask(method, params)
  local place = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 2, character = 23 } }
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, vim.tbl_extend("force", place, params), 120000))
  return answer.result
end

local seen = { opened = marked(1), hover = ask("hover", {}).contents.value }
vim.api.nvim_buf_set_lines(0, 2, 3, false, { 'export const a = "é".shout(2);' })
seen.mended = marked(0)
vim.lsp.util.apply_workspace_edit(ask("rename", { newName = "yell" }), "utf-16")
vim.cmd.wall()
io.stdout:write(vim.json.encode(seen))
`;

test.skipIf(!NEOVIM)("Neovim shows an error, hovers, follows an edit and renames", async () => {
  const project = projectWith("7", {
    ".nvim.lua": blocksOf(".nvim.lua")[0],
    "session.lua": SESSION,
    "src/shout.ts": SHOUT,
    [MAIN]: `${HEAD}export const a = "é".shout("2");\n`,
  });

  const env = { XDG_STATE_HOME: project.path(".state"), XDG_CACHE_HOME: project.path(".cache") };
  const { status, stdout, stderr } = await execute(NEOVIM, ["--clean", "--headless", "-l", "session.lua"], {
    cwd: project.root,
    env,
  });
  expect(status, stderr).toBe(0);
  // Neovim counts bytes.
  expect(JSON.parse(stdout)).toEqual({
    opened: [[2, 28, 2345]],
    hover: expect.stringContaining("Says it loudly."),
    mended: [],
  });
  expect(project.read(MAIN)).toBe(`${HEAD}export const a = "é".yell(2);\n`);
  expect(project.read("src/shout.ts")).toBe(SHOUT.replaceAll("shout", "yell"));
});
