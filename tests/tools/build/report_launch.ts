// Stands in for main.ts, and says what src/system/launch.ts makes of the way it was started.

import {
  programArguments,
  programName,
  selfCommand,
  userEnvironment,
  userFileLimit,
} from "../../../src/system/launch.ts";

if (Deno.args[0] === "again") {
  const { argv: [program, ...args], env } = selfCommand();
  await new Deno.Command(program, { args, env, clearEnv: true }).spawn().status;
} else {
  if (Deno.args[0] === "descriptor") console.error(Deno.readLinkSync("/proc/self/fd/3"));
  const report = { name: programName(), args: programArguments(), env: userEnvironment() };
  console.log(JSON.stringify({ ...report, fileLimit: userFileLimit(), runtime: Deno.execPath() }));
}
