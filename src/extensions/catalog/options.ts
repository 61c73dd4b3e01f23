// The long options that extensions declare in their META lines.

import { extensionLibrary, type ExtensionOptions } from "../../config/mod.ts";
import { Catalog } from "./catalog.ts";
import { placesOf } from "./places.ts";

/** Lists them for the command line's parser and for the help. No extension is run. */
export function extensionOptions(
  env: Readonly<Record<string, string>>,
  programName: string,
  cwd: string,
): ExtensionOptions {
  return (known) => {
    const library = extensionLibrary(known, env, programName);
    return new Catalog(placesOf(env, library, cwd)).all().flatMap((found) =>
      found.meta.resources.map(({ name, type, description }) => ({
        extension: found.name,
        resource: name,
        type,
        description,
      }))
    );
  };
}
