/** The folder on the drive C: that has the packages, and the projects below it. */
export const WORK = "My Work";

export const wineEnvironment = (prefix) => ({
  PATH: process.env.PATH,
  HOME: prefix,
  LANG: "C.UTF-8",
  NO_COLOR: "1",
  npm_config_update_notifier: "false",
  WINEPREFIX: prefix,
  WINEDEBUG: "-all",
  // Wine would otherwise offer to download .NET and a browser.
  WINEDLLOVERRIDES: "mscoree=;mshtml=",
  WINEPATH: "C:\\node",
});
