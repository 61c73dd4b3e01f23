// Opens C libraries so that only the functions that run often pay for being made fast.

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
  try {
    Deno.dlopen(soname, {});
  } catch (cause) {
    throw new MissingLibrary(
      `cannot load ${soname}; install it (on Debian: apt-get install ${debianPackage})`,
      { cause },
    );
  }
  const library: Record<string, Call> = {};
  for (const name in symbols) {
    const definition = symbols[name];
    let call: Call | undefined;
    let calls = 0;
    library[name] = (...args: unknown[]): unknown => {
      if (++calls === CALLS_BEFORE_COMPILING) {
        call = Deno.dlopen(soname, { [name]: definition }).symbols[name] as Call;
        library[name] = call;
      }
      call ??= interpreted(soname, definition.name ?? name, definition);
      return call(...args);
    };
  }
  return library as Library<S>;
}

/** The address of a function or variable in `soname`, or null if this version lacks it. */
export function symbolAddress(soname: string, name: string): Deno.PointerValue {
  try {
    return Deno.dlopen(soname, { [name]: { type: "pointer" } }).symbols[name];
  } catch {
    return null;
  }
}

function interpreted(soname: string, name: string, definition: Deno.ForeignFunction): Call {
  const address = symbolAddress(soname, name);
  if (address === null) throw new MissingLibrary(`${soname} lacks ${name}; install a newer one`);
  const pointer = new Deno.UnsafeFnPointer(
    address as Deno.PointerObject<Deno.ForeignFunction>,
    definition,
  );
  return (...args: unknown[]): unknown => (pointer.call as Call)(...args);
}
