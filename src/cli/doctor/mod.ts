// `dxvt doctor`: what a terminal started with the same options would find.

import { thisKernel } from "../../extensions/hosts/fence/mod.ts";
import { describeKernel } from "../../extensions/hosts/fence/report.ts";
import { VERSION } from "../../system/launch.ts";
import { checkLibraries } from "./libraries.ts";
import { type Finding, printSection } from "./report.ts";

function checkFence(): Finding[] {
  return describeKernel(thisKernel()).map(({ name, text, missing }) => ({
    subject: name,
    text,
    problem: missing ? "minor" : undefined,
  }));
}

/** Prints the report. The status is 1 if something would keep a terminal from opening. */
export async function runDoctor(args: readonly string[]): Promise<number> {
  const findings: Finding[] = [];
  const section = (title: string, found: readonly Finding[]): void => {
    printSection(title, found);
    findings.push(...found);
  };
  console.log(`dxvt ${VERSION}, on Deno ${Deno.version.deno}\n`);
  section("Libraries", await checkLibraries());
  section("The kernel's fence around your extensions", checkFence());
  // The rest cannot even be loaded without the libraries.
  if (!findings.some(({ problem }) => problem === "fatal")) {
    await (await import("./terminal.ts")).checkTerminal(args, section);
  }
  const count = findings.filter(({ problem }) => problem).length;
  console.log(count === 0 ? "No problems found." : `Problems, marked with "!": ${count}.`);
  return findings.some(({ problem }) => problem === "fatal") ? 1 : 0;
}
