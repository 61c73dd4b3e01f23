// `deno task build [--offline]`.

import { build, parseOffline } from "./tools/build/build.ts";
import { runTask } from "./tools/command.ts";

await runTask(() => build(parseOffline("build")));
