// Evaluates the integer expression of an `#if`, once its macros have been expanded.

type Operation = (left: number, right: number) => number;

/** C's binary operators, the loosest first. */
const LEVELS: readonly Readonly<Record<string, Operation>>[] = [
  { "||": (a, b) => +!!(a || b) },
  { "&&": (a, b) => +!!(a && b) },
  { "|": (a, b) => a | b },
  { "^": (a, b) => a ^ b },
  { "&": (a, b) => a & b },
  { "==": (a, b) => +(a === b), "!=": (a, b) => +(a !== b) },
  {
    "<": (a, b) => +(a < b),
    "<=": (a, b) => +(a <= b),
    ">": (a, b) => +(a > b),
    ">=": (a, b) => +(a >= b),
  },
  { "<<": (a, b) => a << b, ">>": (a, b) => a >> b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => (a / b) | 0, "%": (a, b) => (a % b) | 0 },
];

/** Bounds the recursion; a real condition has a dozen. */
const MAX_TOKENS = 200;

/** Whether `expression` is not zero. A name counts as zero. Throws a `SyntaxError`. */
export function evaluateCondition(expression: string): boolean {
  const tokens: string[] = expression.match(/\w+|&&|\|\||<<|>>|[<>=!]=|\S/g) ?? [];
  const malformed = (): SyntaxError => new SyntaxError("the condition is not a C expression");
  const accept = (token: string): boolean => tokens[0] === token && tokens.shift() === token;

  function conditional(): number {
    const test = binary(0);
    if (!accept("?")) return test;
    const then = conditional();
    if (!accept(":")) throw malformed();
    const otherwise = conditional();
    return test ? then : otherwise;
  }

  function binary(level: number): number {
    if (level === LEVELS.length) return operand();
    let value = binary(level + 1);
    while (Object.hasOwn(LEVELS[level], tokens[0])) {
      value = LEVELS[level][tokens.shift()!](value, binary(level + 1));
    }
    return value;
  }

  function operand(): number {
    if (accept("!")) return +!operand();
    if (accept("-")) return -operand();
    if (accept("+")) return operand();
    if (accept("~")) return ~operand();
    if (accept("(")) {
      const value = conditional();
      if (!accept(")")) throw malformed();
      return value;
    }
    const token = tokens.shift() ?? "";
    if (/^[a-z_]/i.test(token)) return 0;
    const value = parseInt(token, /^0\d/.test(token) ? 8 : undefined);
    if (Number.isNaN(value)) throw malformed();
    return value;
  }

  if (tokens.length > MAX_TOKENS) throw malformed();
  const value = conditional();
  if (tokens.length > 0) throw malformed();
  return value !== 0;
}
