// Prints, as JSON, all that ffi/ declares. It is run with itself in the place of ffi/library.ts,
// which is how it learns the functions' definitions.

import * as real from "../../ffi/library.ts?real";
import { findFiles, PROJECT_ROOT } from "../../tools/command.ts";

export * from "../../ffi/library.ts?real";

const functions = [];

export function openLibrary(soname, debianPackage, symbols) {
  for (const [name, definition] of Object.entries(symbols)) functions.push({ name, ...definition });
  return real.openLibrary(soname, debianPackage, symbols);
}

async function print() {
  const constants = [];
  const structs = [];
  for (const file of findFiles("ffi", /(?<!library|memory)\.ts$/)) {
    for (const [name, value] of Object.entries(await import(`${PROJECT_ROOT}/${file}`))) {
      if (typeof value === "number") constants.push([name, value]);
      else if (value.sizeof) structs.push([name, value]);
      else if (typeof value === "function" && /openLibrary\(/.test(value)) value();
    }
  }
  console.log(JSON.stringify({ constants, structs, functions }));
}

if (import.meta.main) print();
