// Looks resources up. Xlib's Xrm does the matching and the escapes; this file adds where each value
// came from, and the order among the names that a terminal answers to.

import { borrowBytes, cString, Struct } from "../../ffi/memory.ts";
import { xrm, XrmValue } from "../../ffi/xrm.ts";
import type { Setting } from "./command_line.ts";
import { decodeText, type Line } from "./resource_text.ts";

/** The names that every terminal answers to after its instance name, the strongest first. */
const CLASS_NAMES = ["Dxvt", "urxvt", "URxvt", "Rxvt"];

/** One `specifier: value` line. */
export interface ResourceEntry {
  readonly specifier: string;
  /** The specifier's parts, without the dots and stars between them. */
  readonly components: readonly string[];
  /** Still with its backslash escapes. */
  readonly value: string;
  readonly source: string;
}

/** The resources of one terminal. It holds no memory of Xlib's, so it needs no closing. */
export class ResourceDatabase {
  /** The terminal's names, the strongest first. */
  readonly names: readonly string[];
  /** Every line, other programs' too, the strongest source last. */
  readonly entries: ResourceEntry[] = [];
  /** A line can match only resources that end as it does, so most lookups never reach Xlib. */
  readonly #byLastComponent = new Map<string, ResourceEntry[]>();

  constructor(lines: readonly Line[], instanceName: string) {
    this.names = [instanceName, ...CLASS_NAMES];
    for (const { text, source } of lines) {
      const colon = text.indexOf(":");
      const specifier = text.slice(0, Math.max(colon, 0)).trim();
      const components = specifier.match(/[^.*]+/g);
      if (!components || /^[!#/]/.test(specifier)) continue;
      const value = text.slice(colon + 1).replace(/^[ \t]+/, "");
      const entry = { specifier, components, value, source };
      this.entries.push(entry);
      const last = components[components.length - 1];
      const sameEnd = this.#byLastComponent.get(last);
      if (sameEnd) sameEnd.push(entry);
      else this.#byLastComponent.set(last, [entry]);
    }
  }

  /** Whether the line names this terminal, rather than starting with a wildcard. */
  isAddressedToUs(entry: ResourceEntry): boolean {
    return entry.components.length > 1 && this.names.includes(entry.components[0]);
  }

  /** The resource that a line would set for this terminal, or undefined if it is for another. */
  resourceOf(entry: ResourceEntry): string | undefined {
    const { specifier, components } = entry;
    if (this.isAddressedToUs(entry) || components[0] === "?") return components.slice(1).join(".");
    return specifier.startsWith("*") ? components.join(".") : undefined;
  }

  /** The terminal's resource of this name, such as `font` or `matcher.button`. */
  lookup(resource: string): (Setting & { readonly entry: ResourceEntry }) | undefined {
    const candidates = this.#endingLike(resource)?.filter((entry) => this.resourceOf(entry));
    if (!candidates?.length) return undefined;
    // Xrm would let `*font` answer for the first name, so a name is asked only for its own lines.
    for (const name of [...this.names, undefined]) {
      const lines = candidates.filter((entry) =>
        name === (this.isAddressedToUs(entry) ? entry.components[0] : undefined)
      );
      const found = lines.length > 0 && query(lines, `${name ?? CLASS_NAMES[0]}.${resource}`);
      if (found) return found;
    }
    return undefined;
  }

  /** A resource by its full name, such as `Xft.dpi`. */
  lookupGlobal(name: string): Setting | undefined {
    const candidates = this.#endingLike(name);
    return candidates && query(candidates, name);
  }

  #endingLike(name: string): ResourceEntry[] | undefined {
    return this.#byLastComponent.get(name.slice(name.lastIndexOf(".") + 1));
  }
}

/** Replaces the backslash escapes of a resource value: `\n`, `\\` and `\033`. */
export function unescapeValue(value: string): string {
  const entry = { specifier: "x", components: ["x"], value, source: "" };
  return query([entry], "x")?.text ?? value;
}

/** Xlib's stack has room for names of 100 components. */
const MAX_COMPONENTS = 50;

/** Asks Xrm which of `entries` gives `name`. Each value is tagged with its index for the trip. */
function query(
  entries: readonly ResourceEntry[],
  name: string,
): (Setting & { entry: ResourceEntry }) | undefined {
  if (name.split(/[.*]/).length > MAX_COMPONENTS) return undefined;
  const text = entries.map(({ specifier, value }, i) => `${specifier}:${i} ${asciiOnly(value)}\n`);
  xrm.XrmInitialize();
  const database = xrm.XrmGetStringDatabase(cString(text.join("")));
  const [type, value, path] = [new Struct(8), new Struct(XrmValue.sizeof), cString(name)];
  const found = xrm.XrmGetResource(database, path, path, type.bytes, value.bytes);
  const bytes = found && borrowBytes(value.pointer(XrmValue.addr), value.uint(XrmValue.size) - 1);
  const tagged = bytes && decodeText(bytes, "latin1");
  xrm.XrmDestroyDatabase(database);
  const entry = tagged && entries[parseInt(tagged)];
  if (!entry) return undefined;
  return { text: tagged.slice(tagged.indexOf(" ") + 1), source: entry.source, entry };
}

/** Xrm reads in the process's locale and stops at a newline; octal escapes are safe from both. */
function asciiOnly(value: string): string {
  return value.replace(/\\([ -~]|$)|\\?([^ -~]+)/g, (match, escaped, raw) => {
    if (raw === undefined) return escaped ? match : "\\\\";
    const bytes = [...new TextEncoder().encode(raw)];
    return bytes.map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  });
}
