// A reporter for CI, where every tool is installed and a skipped test means that one was not found.
export default class ForbidSkips {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests("skipped")]);
    if (skipped.length === 0) return;
    console.error(`No test may be skipped here, but these were:\n${skipped.map((test) => test.fullName).join("\n")}`);
    process.exitCode = 1;
  }
}
