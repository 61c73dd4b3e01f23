// Takes the steps that opening a terminal takes, short of making a window, and notes each.

import { canAccess, F_OK } from "../../../ffi/libc.ts";
import { Config, type Values } from "../../config/mod.ts";
import { Catalog, type Found } from "../../extensions/catalog/catalog.ts";
import { bundledManuals } from "../../extensions/catalog/embedded_texts.ts";
import { placesOf } from "../../extensions/catalog/places.ts";
import { wantedExtensions } from "../../extensions/catalog/wanted.ts";
import { parseColor, RenderContext, Renderer } from "../../render/mod.ts";
import { Palette } from "../../vt/mod.ts";
import { Display } from "../../x11/display.ts";
import { defaultVisual } from "../../x11/windows.ts";
import { readCommandLine } from "../../app/app.ts";
import { currentFolder } from "../../system/current_folder.ts";
import { programName, userEnvironment } from "../../system/launch.ts";
import type { Finding } from "./report.ts";
import { settingsInForce, settingsWithoutEffect } from "./settings.ts";

type Environment = Readonly<Record<string, string>>;

/** Passes each part of the report to `section` as soon as it is known. */
export async function checkTerminal(
  argv: readonly string[],
  section: (title: string, findings: readonly Finding[]) => void,
): Promise<void> {
  const start = { argv, env: userEnvironment(), programName: programName(), cwd: currentFolder() };
  const commandLine = await readCommandLine(start);
  const warnings: Finding[] = [];
  const warn = (message: string): void =>
    void warnings.push({ subject: message, text: "", problem: "minor" });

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
  const catalog = new Catalog(places.searchPath);
  // The build keeps the manuals apart, and some resources are named nowhere else.
  const manuals = bundledManuals();
  const withManual = (found: Found): Found =>
    found.path ? found : { ...found, meta: { ...found.meta, manual: manuals[found.name] } };
  const extensions = catalog.all().map(withManual);
  const names = namesToLoad(config, extensions);
  const loaded = extensions.filter(({ name }) => names.includes(name));
  section("Extensions that load", names.map((name) => checkExtension(catalog, name)));
  section(
    "Settings in force (all others have their defaults)",
    settingsInForce(config, extensions, loaded),
  );
  section("Settings without effect", settingsWithoutEffect(config, extensions, loaded));
  section("Warnings", warnings);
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

function namesToLoad(config: Config, available: readonly Found[]): string[] {
  const { load } = wantedExtensions({
    lists: [config.values["perl-ext-common"], config.values["perl-ext"]],
    byOption: config.commandLine.extensions,
    resources: config.resourceNames(),
    actions: config.bindings.all().map(({ text }) => text),
    openedBy: [],
  }, available);
  return [...load.keys()].sort();
}

function checkExtension(catalog: Catalog, subject: string): Finding {
  try {
    const { path } = catalog.find(subject);
    return { subject, text: path ? `${path}, if dxvt ext list shows it as granted` : "bundled" };
  } catch (error) {
    return { subject, text: (error as Error).message, problem: "minor" };
  }
}
