// `dxvt ext vendor`: makes an npm package one file of an extension's own, and so part of its hash.

import { type Context, ownExtension } from "./context.ts";
import { runDeno, scratchFolder } from "./deno_tool.ts";
import { writeFiles } from "./share/shelf.ts";

/** Where the files go. A lone file may import from lib/ too. */
export const VENDOR_FOLDER = "lib/npm";

const SPECIFIER = /^(?:npm:)?((?:@\w[\w.-]*\/)?\w[\w.-]*)(@[\w.^~*+-]+)?((?:\/\w[\w.-]*)*)$/;

/** Bundles a package with all that it imports. None of its code or install scripts is run. */
export async function vendor(context: Context, name: string, given: string): Promise<void> {
  const [, base, version = "", part] = SPECIFIER.exec(given) ?? [];
  if (!base) throw new Error(`write the package as NAME, NAME@VERSION or NAME@VERSION/PART`);
  const { root, perl } = await ownExtension(context, name);
  if (perl) throw new Error("it is in Perl, and npm's packages are JavaScript");
  const specifier = JSON.stringify(`npm:${base}${version}${part}`);
  using work = scratchFolder();
  const bundle = (exports: string[]): Promise<string> => {
    const entry = exports.map((what) => `export ${what} from ${specifier};\n`).join("");
    writeFiles(work.path, new Map([["entry.js", entry], ["deno.json", "{}"]]));
    return runDeno(context, ["bundle", "--quiet", "--output=out.js", "entry.js"], work.path)
      .catch((error) => {
        throw error instanceof Deno.errors.NotFound
          ? new Error("that takes deno; install it")
          : error;
      });
  };
  const hasDefault = await bundle(["*", "{ default }"]) === "";
  const failure = hasDefault ? "" : await bundle(["*"]);
  if (failure) throw new Error(`cannot bundle ${given}: ${failure.replace(/^error: |\n.*/gs, "")}`);

  const { npm = {} } = JSON.parse(Deno.readTextFileSync(`${work.path}/deno.lock`));
  const packages = Object.keys(npm).join(", ");
  // The bundler's comments and keys name the cache, which is in the author's home.
  const code = Deno.readTextFileSync(`${work.path}/out.js`)
    .replace(/(?<=^\s*(?:\/\/ |"))[^"\n]*?\/npm\/[\w-]+[._][^/"\n]+\//gm, "");
  const file = `${VENDOR_FOLDER}/${(base + part).replace("@", "").replaceAll("/", "-")}.js`;
  const head = `// Made by "dxvt ext vendor" from ${packages}.\n` +
    "// deno-lint-ignore-file\n// deno-fmt-ignore-file\n";
  writeFiles(root, new Map([[file, head + code]]));
  const binding = base.replace(/.*\//, "").replace(/\W+(\w?)/g, (_, next) => next.toUpperCase());
  context.print(`Wrote ${root}/${file}, from ${packages}. To use it:`);
  context.print(`  import ${hasDefault ? "" : "* as "}${binding} from "./${file}";`);
}
