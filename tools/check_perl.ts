// Part of `deno task check`: has perl compile the Perl host's packages, and perlcritic read them.

import { findFiles, PROJECT_ROOT, runTask, show } from "./command.ts";
import { ensurePackages, PACKAGES } from "./setup.ts";

const LIBRARY = "src/extensions/hosts/perl/lib";

await runTask(async () => {
  await ensurePackages(PACKAGES.check);
  const files = findFiles(LIBRARY, /\.p[lm]$/).map((file) => `${PROJECT_ROOT}/${file}`);
  const critic = ["perlcritic", "--quiet", "--profile", `${PROJECT_ROOT}/.perlcriticrc`, ...files];
  const compile = ["perl", `-I${PROJECT_ROOT}/${LIBRARY}`, "-c"];
  let status = await show(critic);
  for (const file of files) status ||= await show([...compile, file]);
  return status;
});
