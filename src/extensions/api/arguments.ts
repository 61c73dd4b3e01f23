// Checks the arguments of API calls, which may come from any code or any bytes on a pipe.

/** A call cannot be interrupted, so what the terminal must work through has a limit. */
export const MAX_STRING_LENGTH = 1 << 20;

const isInt = (value: unknown): boolean => typeof value === "number" && Math.abs(value) < 2 ** 32;
const isString = (value: unknown): boolean => typeof value === "string";
const isOctets = (value: unknown): boolean => isString(value) || value instanceof Uint8Array;
const listOf = (test: (value: unknown) => boolean) => (value: unknown): boolean =>
  Array.isArray(value) && value.findIndex((item) => !test(item)) < 0;

const TYPES = {
  int: ["a number", isInt],
  uint: ["a number that is not negative", (value) => isInt(value) && (value as number) >= 0],
  string: ["a string", isString],
  /** A string of any length, which is only stored. */
  text: ["a string", isString],
  /** Becomes a string. */
  scalar: [
    "a string, a number or a boolean",
    (value) => /^(string|number|boolean)$/.test(typeof value),
  ],
  boolean: ["a boolean", (value) => typeof value === "boolean" || typeof value === "number"],
  octets: ["a string or a Uint8Array", isOctets],
  ints: ["an array of numbers", listOf(isInt)],
  strings: ["an array of strings", listOf(isString)],
  callback: ["a function", isInt],
  /** The member checks it. */
  data: ["given", (value) => value !== undefined],
} as const satisfies Record<string, [string, (value: unknown) => boolean]>;

type TypeName = keyof typeof TYPES;

/** One parameter: a type, with `?` if it may be left out, or `*` for any number of them. */
export type ArgumentSpec = TypeName | `${TypeName}?` | `${TypeName}*`;

/** What each type is once it has been checked. */
interface Checked extends Record<"int" | "uint" | "callback", number> {
  string: string;
  text: string;
  scalar: string;
  boolean: boolean;
  octets: string | Uint8Array;
  ints: number[];
  strings: string[];
  data: unknown;
}

/** The parameters of the function that gets these arguments. */
export type Arguments<Specs> = Specs extends readonly [infer First, ...infer Rest]
  ? First extends `${infer Name extends TypeName}*` ? Checked[Name][]
  : First extends `${infer Name extends TypeName}?`
    ? [Checked[Name] | undefined, ...Arguments<Rest>]
  : [Checked[First & TypeName], ...Arguments<Rest>]
  : Specs extends readonly [] ? []
  : never[];

/**
 * Gives the arguments that `specs` describes, with numbers made whole, or throws a `TypeError`
 * that names the one at fault.
 */
export function checkArguments(
  member: string,
  specs: readonly ArgumentSpec[],
  args: readonly unknown[],
): unknown[] {
  const count = specs.at(-1)?.endsWith("*")
    ? Math.max(args.length, specs.length - 1)
    : specs.length;
  const checked: unknown[] = [];
  for (let i = 0; i < count; i++) {
    const spec = specs[Math.min(i, specs.length - 1)];
    const type = (spec in TYPES ? spec : spec.slice(0, -1)) as TypeName;
    const value = args[i] ?? undefined;
    if (value === undefined && spec.endsWith("?")) checked.push(undefined);
    else if (!TYPES[type][1](value)) {
      throw new TypeError(`${member}: argument ${i + 1} must be ${TYPES[type][0]}`);
    } else if (
      (type === "string" || type === "scalar") && String(value).length > MAX_STRING_LENGTH
    ) {
      throw new RangeError(`${member}: argument ${i + 1} is over ${MAX_STRING_LENGTH} characters`);
    } else if (type === "int" || type === "uint") checked.push(Math.trunc(value as number));
    else if (type === "scalar") checked.push(String(value));
    else checked.push(type === "boolean" ? Boolean(value) : value);
  }
  return checked;
}
