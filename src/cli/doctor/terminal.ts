// Takes the steps that opening a terminal takes, short of showing a window, and notes each.

import { canAccess, F_OK } from "../../../ffi/libc.ts";
import { Config, type Values } from "../../config/mod.ts";
import { Catalog, type Found } from "../../extensions/catalog/catalog.ts";
import { bundledManuals } from "../../extensions/catalog/embedded_texts.ts";
import { placesOf } from "../../extensions/catalog/places.ts";
import { requestsIn } from "../../extensions/catalog/requests.ts";
import { wantedExtensions } from "../../extensions/catalog/wanted.ts";
import { parseColor, RenderContext, Renderer } from "../../render/mod.ts";
import { Palette } from "../../vt/mod.ts";
import { Display } from "../../x11/display.ts";
import { defaultVisual } from "../../x11/windows.ts";
import { readCommandLine } from "../../app/app.ts";
import { currentFolder } from "../../system/current_folder.ts";
import { programName, userEnvironment } from "../../system/launch.ts";
import type { Finding } from "./report.ts";
import {
  deadBindings,
  settingsInForce,
  settingsWithoutEffect,
  sloppySwitches,
} from "./settings.ts";
import { trialStart } from "./trial.ts";

type Environment = Readonly<Record<string, string>>;

/** Passes each part of the report to `section` as soon as it is known. */
export async function checkTerminal(
  argv: readonly string[],
  section: (title: string, findings: readonly Finding[]) => void,
): Promise<void> {
  const start = { argv, env: userEnvironment(), programName: programName(), cwd: currentFolder() };
  const commandLine = await readCommandLine(start);
  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(message);

  const [opened, found] = openDisplay(commandLine.display ?? start.env.DISPLAY, warn);
  using display = opened;
  const config = new Config(commandLine, {
    ...start,
    display: display?.pointer ?? null,
    warn,
    // Without a server, colours' names cannot be checked.
    parseColor: (name) => display ? parseColor(display, name, new Palette()) : 0,
  });
  section("System", [found, checkTerminfo(config.values, start.env)]);
  if (display) section("Fonts", checkFonts(display, config, warn));

  const places = placesOf(start.env, config.values["perl-lib"], start.cwd);
  const catalog = new Catalog(places);
  // The build keeps the manuals apart, and some resources are named nowhere else.
  const manuals = bundledManuals();
  const withManual = (found: Found): Found =>
    found.path ? found : { ...found, meta: { ...found.meta, manual: manuals[found.name] } };
  const extensions = catalog.all().map(withManual);
  const names = [...wantedExtensions(requestsIn(config), extensions).load.keys()].sort();
  const loaded = extensions.filter(({ name }) => names.includes(name));
  section("Extensions that load", names.map((name) => checkExtension(catalog, name)));
  section(
    "Settings in force (all others have their defaults)",
    settingsInForce(config, extensions, loaded),
  );
  section("Settings without effect", [
    ...settingsWithoutEffect(config, extensions, loaded),
    ...deadBindings(config, loaded),
  ]);

  // The user's own extensions are not run, and a missing one has been told of.
  const barred = names.filter((name) => !loaded.some((each) => each.name === name && !each.path));
  const failure: Finding[] = [];
  try {
    if (display) (await trialStart(start, barred)).forEach(warn);
  } catch (error) {
    failure.push({ subject: (error as Error).message, text: "", problem: "fatal" });
  }
  const messages = [...warnings, ...config.remarks, ...sloppySwitches(config, loaded)];
  section("Warnings", [
    ...messages.map((subject): Finding => ({ subject, text: "", problem: "minor" })),
    ...failure,
  ]);
}

function openDisplay(
  name: string | undefined,
  warn: (message: string) => void,
): [Display | undefined, Finding] {
  try {
    if (!name) throw new Error("DISPLAY is not set; run dxvt under X, or give -display");
    const ignore = (): void => {};
    const display = new Display(name, { warn, report: reportError, wake: ignore, lost: ignore });
    return [display, {
      subject: "display",
      text: `${name}, depth ${defaultVisual(display).depth}`,
    }];
  } catch (error) {
    return [undefined, { subject: "display", text: (error as Error).message, problem: "fatal" }];
  }
}

/** Looks where ncurses looks. */
function checkTerminfo({ termName }: Values, env: Environment): Finding {
  const own = [env.TERMINFO, `${env.HOME}/.terminfo`, ...env.TERMINFO_DIRS?.split(":") ?? []];
  const path = [...own, "/etc/terminfo", "/lib/terminfo", "/usr/share/terminfo"]
    .map((folder) => `${folder}/${termName[0]}/${termName}`)
    .find((candidate) => canAccess(candidate, F_OK));
  if (path) return { subject: "terminfo", text: path };
  const text = `there is no entry for ${termName}; install one, or change termName`;
  return { subject: "terminfo", text, problem: "minor" };
}

function checkFonts(display: Display, config: Config, warn: (message: string) => void): Finding[] {
  const { visual, depth } = defaultVisual(display);
  try {
    using context = new RenderContext(display, visual, depth);
    const xftResource = (name: string): string | undefined => config.globalResource(`Xft.${name}`);
    using renderer = new Renderer(context, config.values, warn, xftResource);
    const { width, height } = renderer.cell;
    const dpi = xftResource("dpi");
    return [
      ...Object.entries(renderer.fontNames())
        .map(([subject, names]) => ({ subject, text: names.join(", ") || "derived from font" })),
      { subject: "cell", text: `${width} by ${height} pixels${dpi ? `, at Xft.dpi ${dpi}` : ""}` },
    ];
  } catch (error) {
    return [{ subject: "font", text: (error as Error).message, problem: "fatal" }];
  }
}

function checkExtension(catalog: Catalog, subject: string): Finding {
  try {
    const { path } = catalog.find(subject);
    return { subject, text: path ? `${path}, if dxvt ext list shows it as granted` : "bundled" };
  } catch (error) {
    return { subject, text: (error as Error).message, problem: "minor" };
  }
}
