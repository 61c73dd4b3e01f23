// What tests share. docs/development.md shows how to use it.

import { adoptEnvironment } from "./environment.ts";

export { PROJECT_ROOT } from "../../tools/command.ts";
export { type Display, sharedDisplay, startDisplay } from "./display.ts";
export { createHome, type Home } from "./home.ts";
export { type Picture, type Rectangle } from "./picture.ts";
export { descendants, isAlive, type Process, run, spawn } from "./process.ts";
export { type DxvtOptions, runDxvt, spawnDxvt } from "./dxvt.ts";
export { startTerminal, type TerminalOptions, type TestTerminal } from "./terminal.ts";
export { until, untilEqual } from "./until.ts";

adoptEnvironment();
