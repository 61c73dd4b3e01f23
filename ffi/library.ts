// Opens C libraries so that only the functions that run often pay for being made fast.

import { cString } from "./memory.ts";

/** A C library that is not installed. The message names the package that provides it. */
export class MissingLibrary extends Error {
  override name = "MissingLibrary";
}

/** The functions of a C library, by their C names. */
export type Symbols = Record<string, Deno.ForeignFunction>;

/** The callable form of {@link Symbols}. */
export type Library<S extends Symbols> = Deno.DynamicLibrary<S>["symbols"];

type Call = (...args: unknown[]) => unknown;

/**
 * `Deno.dlopen` compiles a trampoline for each function, which takes about 0.4 ms, while a call
 * through a bare function pointer takes a few microseconds more than a compiled one. This is about
 * where the two costs meet; start-up stays below it.
 */
const CALLS_BEFORE_COMPILING = 150;

const RTLD_LAZY = 1;

/** The C library's own `dlopen` and `dlsym`, which cost less than Deno's and hold no resource. */
const loader = (() => {
  const { dlopen, dlsym } = Deno.dlopen("libc.so.6", {
    dlopen: { type: "pointer" },
    dlsym: { type: "pointer" },
  }).symbols;
  return {
    open: new Deno.UnsafeFnPointer(
      dlopen as never,
      { parameters: ["buffer", "i32"], result: "pointer" } as const,
    ),
    find: new Deno.UnsafeFnPointer(
      dlsym as never,
      { parameters: ["pointer", "buffer"], result: "pointer" } as const,
    ),
  };
})();

/**
 * Loads `soname`, or throws {@link MissingLibrary}. Each function is looked up at its first call,
 * so declaring one costs nothing. Call through the returned object (`libc.read(…)`): its members
 * are replaced by faster ones as they warm up.
 */
export function openLibrary<const S extends Symbols>(
  soname: string,
  debianPackage: string,
  symbols: S,
): Library<S> {
  const handle = loader.open.call(cString(soname), RTLD_LAZY);
  if (handle === null) {
    throw new MissingLibrary(
      `cannot load ${soname}; install it (on Debian: apt-get install ${debianPackage})`,
    );
  }
  const library: Record<string, Call> = {};
  for (const name in symbols) {
    const definition = symbols[name];
    let call: Call | undefined;
    let calls = 0;
    library[name] = (...args: unknown[]): unknown => {
      if (++calls === CALLS_BEFORE_COMPILING) {
        library[name] = call = Deno.dlopen(soname, { [name]: definition }).symbols[name] as Call;
      }
      if (call === undefined) {
        const address = loader.find.call(handle, cString(definition.name ?? name));
        if (address === null) {
          throw new MissingLibrary(`${soname} lacks ${name}; install a newer one`);
        }
        call = interpreted(address, definition);
      }
      return call(...args);
    };
  }
  return library as Library<S>;
}

function interpreted(address: Deno.PointerObject, definition: Deno.ForeignFunction): Call {
  const pointer = new Deno.UnsafeFnPointer(
    address as Deno.PointerObject<Deno.ForeignFunction>,
    definition,
  );
  return (...args: unknown[]): unknown => (pointer.call as Call)(...args);
}
