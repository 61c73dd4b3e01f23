// `dxvt ext new` and `dxvt ext add`. Neither grants anything.

import { Catalog, ENTRY_SUFFIXES, isExtensionName } from "../../extensions/catalog/catalog.ts";
import { isFile } from "../../system/files.ts";
import { typeDeclarations } from "../../extensions/catalog/embedded_texts.ts";
import { declaredScopes } from "../../extensions/trust/meta.ts";
import { configFolder } from "../../extensions/catalog/places.ts";
import { type Context, printScopes, soundSnapshot } from "./context.ts";

type Files = Record<string, string | Uint8Array>;

const EDITOR_SETTINGS = { imports: { dxvt: "./types/mod.d.ts" } };

function template(name: string): string {
  return `// Press Ctrl-Alt-H to count the words on the screen, and again to put the count away.

//:META:DESCRIPTION:counts the words on the screen
//:META:PERMISSION:screen-read to count the words
//:META:RESOURCE:%.label:string:what is shown after the count

// This line binds the key, and the extension starts when that is first pressed. To run from the
// start instead, as one that watches output must, remove it and call term.bindAction.
//:META:KEY:C-M-h:count:show or hide the count

import type { Overlay, Package, Terminal } from "dxvt";

export default function (term: Terminal, _dxvt: Package): void {
  let shown: Overlay | undefined;

  term.on("action", (action) => {
    if (action !== "count") return false;
    if (shown) {
      shown.destroy();
      shown = undefined;
    } else {
      const words = term.rowsText(0, term.nrow - 1).text.match(/\\S+/g)?.length ?? 0;
      const label = term.xResource("%.label") ?? "words, says ${name}";
      shown = term.overlaySimple(-1, 0, \`\${words} \${label}\`);
    }
    return true;
  });
}
`;
}

/** Puts an extension in the user's folder, whole or not at all, and gives its entry module. */
function install({ places, force, print }: Context, name: string, files: Files): string {
  if (!isExtensionName(name)) throw new Error("use letters, digits, _ . and - in the name");
  const folder = `${configFolder(places)}/ext`;
  const taken = new Set(
    ENTRY_SUFFIXES.filter((suffix) => isFile(`${folder}/${name}${suffix}`))
      .map((suffix) => `${folder}/${name}${suffix.startsWith("/") ? "" : suffix}`),
  );
  if (taken.size > 0 && !force) {
    throw new Error(`${[...taken][0]} exists; remove it, or replace it with add --force`);
  }
  Deno.mkdirSync(folder, { recursive: true });
  const draft = Deno.makeTempDirSync({ dir: folder, prefix: ".new" });
  const [entry] = Object.keys(files);
  try {
    for (const [file, content] of Object.entries(files)) {
      Deno.mkdirSync(`${draft}/${file}`.replace(/\/[^/]*$/, ""), { recursive: true });
      const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
      Deno.writeFileSync(`${draft}/${file}`, bytes);
    }
    for (const path of taken) Deno.removeSync(path, { recursive: true });
    const [top] = entry.split("/");
    Deno.renameSync(`${draft}/${top}`, `${folder}/${top}`);
  } finally {
    Deno.removeSync(draft, { recursive: true });
  }
  const { path } = new Catalog(places).find(name);
  if (path !== `${folder}/${entry}`) print(`Note: ${path} comes first in the search path.`);
  return `${folder}/${entry}`;
}

/** Makes a working extension, with what an editor needs to check it. */
export function create(context: Context, name: string): void {
  const files: Files = {
    [`${name}/mod.ts`]: template(name),
    [`${name}/deno.json`]: `${JSON.stringify(EDITOR_SETTINGS, null, 2)}\n`,
  };
  for (const [file, text] of Object.entries(typeDeclarations())) {
    files[`${name}/types/${file}.d.ts`] = text;
  }
  context.print(`Made ${install(context, name, files)}. To try it:`);
  context.print(`  dxvt ext grant --dev ${name}\n  dxvt -pe ${name}\nand press Ctrl-Alt-H.`);
}

/** Copies a file, or a folder with a mod.ts, and shows what it asks for. */
export async function add(context: Context, given: string): Promise<void> {
  const base = Deno.realPathSync(given);
  const path = ["", "/mod.ts", "/mod.js"].map((suffix) => base + suffix).find(isFile);
  const [, name, type] = /([^/]+?)(?:\/mod)?(\.[jt]s)$/.exec(path ?? "") ?? [];
  if (!path || !name) {
    throw new Error(
      "an extension is a .ts or .js file, or a folder with a mod.ts; copy a Perl file to ~/.urxvt/ext",
    );
  }
  const { root, files: [entry, ...rest], isFolder, meta } = await soundSnapshot(name, path);
  const read = (file: string): Uint8Array => Deno.readFileSync(`${root}/${file}`);
  const files: Files = {
    [isFolder || rest.length > 0 ? `${name}/mod${type}` : name + type]: read(entry),
  };
  for (const file of rest) files[`${name}/${file}`] = read(file);
  context.print(`Installed ${install(context, name, files)}. It asks for:`);
  printScopes(context, declaredScopes(meta), meta);
  context.print(`To allow that and use it:\n  dxvt ext grant ${name}\n  dxvt -pe ${name}`);
}
