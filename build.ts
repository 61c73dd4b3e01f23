// `deno task build [--offline]`.

import { build } from "./tools/build/build.ts";
import { runTask, TaskError } from "./tools/command.ts";

await runTask(() => {
  const unknown = Deno.args.find((arg) => arg !== "--offline");
  if (unknown) {
    throw new TaskError(`unknown option ${unknown}; usage: deno task build [--offline]`);
  }
  return build(Deno.args.includes("--offline"));
});
