// Runs once before the tests: makes a Windows under Wine, with Node, and installs the package and its tools there.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { installUnder } from "../../support/install.js";
import { wineEnvironment, WORK } from "./wine.js";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const NODE = join(root, ".nodes/windows");
const NEEDS = `These tests need Wine, MinGW's linker, and the Windows build of Node:
  apt-get install --no-install-recommends wine wine64 binutils-mingw-w64-x86-64
  micromamba create -p ./.nodes/windows --platform win-64 -c conda-forge nodejs=22`;

export default function install(vitest) {
  const hasPrograms = ["wine", "x86_64-w64-mingw32-ld"].every((name) => !spawnSync(name, ["--version"]).error);
  if (!hasPrograms || !existsSync(join(NODE, "node.exe"))) throw new Error(NEEDS);

  const provided = {};
  const remove = installUnder(tmpdir(), { provide: (name, value) => (provided[name] = value) });
  const prefix = join(provided.scratch, "wine");
  const wine = (...args) => execFileSync(args[0], args.slice(1), { env: wineEnvironment(prefix), stdio: "ignore" });
  const end = () => {
    for (const flag of ["--kill", "--wait"]) spawnSync("wineserver", [flag], { env: wineEnvironment(prefix) });
    remove();
  };

  try {
    mkdirSync(prefix);
    // Without this, Wine would start its services again for each command.
    wine("wineserver", "--persistent=60");
    wine("wineboot", "--init");
    wine("wine", "winecfg", "-v", "win10");
    cpSync(NODE, join(prefix, "drive_c/node"), { recursive: true });
    addRandomNumbers(join(prefix, "drive_c/windows/system32"));
    installPackages(join(prefix, "drive_c", WORK), provided.tarball);
  } catch (error) {
    end();
    throw error;
  }
  vitest.provide("prefix", prefix);
  return end;
}

/** Programs in Go and Rust, such as esbuild, need a library that Wine 8 lacks. One forwarded export will do. */
function addRandomNumbers(cwd) {
  const library = "bcryptprimitives.dll";
  if (existsSync(join(cwd, library))) return;
  writeFileSync(join(cwd, "random.def"), `LIBRARY ${library}\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n`);
  execFileSync("x86_64-w64-mingw32-as", ["-o", "empty.o", "/dev/null"], { cwd });
  execFileSync("x86_64-w64-mingw32-ld", ["--shared", "-e", "0", "-o", library, "random.def", "empty.o"], { cwd });
}

/** Linux's npm installs Windows' binaries, in the versions that the checkout has. */
function installPackages(cwd, tarball) {
  const versionOf = (name) => JSON.parse(readFileSync(join(root, "node_modules", name, "package.json"))).version;
  const tools = ["@babel/core", "jest", "ts-patch", "typescript", "vite"].map((name) => `${name}@${versionOf(name)}`);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  const flags = ["--os=win32", "--cpu=x64", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync("npm", ["install", ...flags, tarball, "@babel/cli@7", ...tools], { cwd });

  // Wine cannot run the batch files that npm makes on Windows, so each command gets a simpler one.
  const commands = join(cwd, "node_modules/.bin");
  for (const command of readdirSync(commands).map((name) => join(commands, name))) {
    writeFileSync(`${command}.cmd`, `@node "%~dp0${readlinkSync(command).replaceAll("/", "\\")}" %*\r\n`);
    rmSync(command);
  }
}
