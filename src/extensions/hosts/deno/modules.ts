// Loads an extension's modules from the bytes that were hashed, and never from the disk. Each
// becomes a blob, which Deno compiles as it would the file.

import type { Modules } from "../wire.ts";
import type { Programs } from "./programs/mod.ts";

/** Anything that may load a file. Node's hooks take 40 ms and 4 MB, so other code goes without. */
const LOADS_MORE = /\b(from|import)\s*["'](?!dxvt["']|node:(?!module))|\b(import|Worker)\s*\(/;

/**
 * Imports `entry`, and from then on lets this worker load no file but `files`. It uses nothing from
 * outside itself, because its text also runs in the workers that an extension starts.
 */
async function importConfined(
  entry: string,
  files: Modules,
  hooks: boolean,
  programs?: Programs,
): Promise<unknown> {
  const TYPES: Record<string, string> = {
    ts: "application/typescript",
    mts: "application/typescript",
    tsx: "text/tsx",
    jsx: "text/jsx",
    json: "application/json",
    wasm: "application/wasm",
  };
  const blobs = new Map<string, string>();
  const origins = new Map<string, string>();
  const pathOf = (url: string): string => decodeURIComponent(new URL(url).pathname);
  const byPath = new Map(Object.entries(files).map(([url, bytes]) => [pathOf(url), bytes]));
  const hashed = (url: string): Uint8Array<ArrayBuffer> => {
    const bytes = byPath.get(pathOf(url));
    if (bytes) return bytes;
    throw new Deno.errors.NotCapable(
      `Requires read access to "${pathOf(url)}" as one of the extension's own files; ` +
        "put it in the extension's folder, or in lib/ beside a lone file that imports it by name " +
        '(for a Worker, add: if (false) import("./lib/FILE"))',
    );
  };

  /** The module's text, made to know where it came from without a line of it moving. */
  const withMeta = (url: string): string => {
    const text = new TextDecoder().decode(hashed(url)).replace(/^#!/, "//");
    const filename = pathOf(url);
    const meta = JSON.stringify({ url, filename, dirname: filename.replace(/\/[^/]*$/, "") });
    return !text.includes("import.meta") ? text : `Object.assign(import.meta, ${meta}, ` +
      `{ resolve: (to) => new URL(to, ${JSON.stringify(url)}).href });${text}`;
  };
  const blobOf = (url: string, attribute = ""): string => {
    const key = `${attribute} ${url}`;
    if (!blobs.has(key)) {
      const extension = pathOf(url).replace(/.*\./s, "");
      const isCode = attribute === "" && /^m?[jt]sx?$/.test(extension);
      const type = TYPES[extension] ?? (isCode ? "text/javascript" : "application/octet-stream");
      const blob = URL.createObjectURL(new Blob([isCode ? withMeta(url) : hashed(url)], { type }));
      blobs.set(key, blob);
      origins.set(blob, url);
    }
    return blobs.get(key)!;
  };

  const named = (text: string): string =>
    text.replace(
      /blob:null\/[\da-f-]{36}#?/g,
      (blob) => origins.get(blob.replace("#", "")) ?? blob,
    );
  Object.assign(Error, {
    prepareStackTrace: (error: Error, sites: unknown[]): string =>
      named([Error.prototype.toString.call(error), ...sites].join("\n    at ")),
  });

  if (hooks) {
    (await import("node:module")).registerHooks({
      resolve(specifier, context, next) {
        const parentURL = origins.get(context.parentURL!) ?? context.parentURL;
        const resolved = next(specifier, { ...context, parentURL });
        const { url } = resolved;
        if (!url?.startsWith("file:")) return resolved;
        hashed(url);
        // CommonJS goes by its path, and gets its text from `load`.
        const attribute = context.importAttributes?.type;
        if (context.conditions.includes("require") || !attribute && /\.c[jt]s$/.test(url)) {
          return resolved;
        }
        return { url: blobOf(url, attribute), shortCircuit: true };
      },
      load(url, context, next) {
        if (url.startsWith("file:")) {
          return { format: context.format, source: hashed(url), shortCircuit: true };
        }
        if (!origins.has(url)) return next(url, context);
        // Deno reads a blob only for a hook that names another URL, but finds a source map only under
        // the first. An import that is bound to fail has it read that one too, and runs nothing.
        if (!context.importAttributes?.type && /tsx?$/.test(origins.get(url)!)) {
          import(url, { with: { type: "json" } }).catch(() => {});
        }
        return next(`${url}#`, context);
      },
    });

    const Unconfined = Worker;
    globalThis.Worker = class Worker extends Unconfined {
      constructor(url: string | URL, options?: WorkerOptions) {
        if (!String(url).startsWith("file:")) {
          super(url, options);
          return;
        }
        hashed(String(url));
        const texts = Object.entries(files).map(([name, bytes]) => [name, bytes.toBase64()]);
        const permissions = options?.deno?.permissions ?? "inherit";
        const run = typeof permissions === "object" ? permissions.run : permissions;
        const lent = run === "inherit" || run === true ? programs : undefined;
        // The first message is ours. Those that come while its module loads are kept for it.
        const script = `
          const first = new Promise((got) => addEventListener("message", got, { once: true }));
          const early = [], keep = (event) => (event.stopImmediatePropagation(), early.push(event));
          addEventListener("message", keep);
          const { data: lent, ports: [outlet] } = await first;
          const programs = lent && await (await import(lent.url)).replacePrograms(lent.node, outlet);
          await (${importConfined})(${JSON.stringify(url)}, Object.fromEntries(
            ${JSON.stringify(texts)}.map(([name, text]) => [name, Uint8Array.fromBase64(text)])
          ), true, programs);
          removeEventListener("message", keep);
          for (const { data, ports } of early.slice(1)) {
            dispatchEvent(new MessageEvent("message", { data, ports }));
          }`;
        super(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), options);
        super.postMessage(
          lent && { url: lent.url, node: lent.node },
          lent ? [lent.newOutlet()] : [],
        );
      }
    };
  }

  try {
    return await import(blobOf(entry));
  } catch (error) {
    if (error instanceof Error) error.message = named(error.message);
    throw error;
  }
}

/** Evaluates the module `entry`, which is one of `files`, and gives its default export. */
export async function importHashed(
  entry: string,
  files: Modules,
  programs?: Programs,
): Promise<unknown> {
  const hooks = LOADS_MORE.test(new TextDecoder().decode(files[entry]));
  return (await importConfined(entry, files, hooks, programs) as { default?: unknown }).default;
}
