// Reads `background.expr`, the part of Perl that background expressions use, into a tree of data.

/** A node of the tree. Each stands for a list of values, as in Perl. */
export type Expression =
  | { kind: "literal"; value: number | string }
  | { kind: "variable"; name: string }
  | { kind: "environment"; name: string }
  | { kind: "assign"; name: string; value: Expression }
  | { kind: "list" | "array" | "block" | "text"; items: Expression[] }
  | { kind: "index"; list: Expression; index: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression }
  | { kind: "if"; test: Expression; then: Expression; otherwise: Expression }
  | { kind: "call"; name: string; args: Expression }
  | { kind: "keep" | "return"; body: Expression };

/** How a function takes arguments that are not in parentheses: none, one, or all that follow. */
export type Arity = "none" | "one" | "list";

const TOKEN =
  /(?:\s|#.*)*(\d+\.?\d*(?:e[-+]?\d+)?|\.\d+|\$ENV\{\w+\}|\$?[A-Za-z_]\w*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\*\*|&&|\|\||[<>=!]=|=>|[^]|$)/y;

/** Binary operators, loosest first. */
const PRECEDENCE = [
  ["||"],
  ["&&"],
  ["==", "!=", "eq", "ne"],
  ["<", ">", "<=", ">="],
  ["+", "-", "."],
  ["*", "/", "%"],
];

/** A function of one argument takes in arithmetic, but not a comparison. */
const ADDITION = 4;

const NOTHING: Expression = { kind: "list", items: [] };

/** Parses `source`, or throws a `SyntaxError`. `arityOf` knows the functions that exist. */
export function parseExpression(
  source: string,
  arityOf: (name: string) => Arity | undefined,
): Expression {
  return new Parser(source, arityOf).statements("");
}

class Parser {
  readonly #source: string;
  readonly #arityOf: (name: string) => Arity | undefined;
  /** The next token; empty at the end. */
  #token = "";
  #end = 0;

  constructor(source: string, arityOf: (name: string) => Arity | undefined) {
    this.#source = source;
    this.#arityOf = arityOf;
    this.#advance();
  }

  statements(closer: string): Expression {
    const items: Expression[] = [];
    while (!this.#accept(closer)) {
      if (this.#token === "") this.#fail(`expected ${closer}`);
      if (this.#accept(";")) continue;
      if (this.#at("if", "unless")) {
        items.push(this.#branches());
      } else {
        items.push(this.#statement());
        if (!this.#at(closer, "")) this.#expect(";");
      }
    }
    return { kind: "block", items };
  }

  #branches(): Expression {
    const test = this.#condition(() => this.#enclosed("(", ")"));
    const then = this.#block();
    let otherwise = NOTHING;
    if (this.#at("elsif")) otherwise = this.#branches();
    else if (this.#accept("else")) otherwise = this.#block();
    return { kind: "if", test, then, otherwise };
  }

  #condition(read: () => Expression): Expression {
    return this.#advance() === "unless" ? not(read()) : read();
  }

  #block(): Expression {
    this.#expect("{");
    return this.statements("}");
  }

  #statement(): Expression {
    let then: Expression;
    if (this.#accept("my")) {
      if (!/^\$\w+$/.test(this.#token)) this.#fail("expected a variable");
      const name = this.#advance().slice(1);
      this.#expect("=");
      then = { kind: "assign", name, value: this.#ternary() };
    } else {
      then = this.#accept("return") ? { kind: "return", body: this.#list() } : this.#list();
    }
    if (!this.#at("if", "unless")) return then;
    return { kind: "if", test: this.#condition(() => this.#list()), then, otherwise: NOTHING };
  }

  #list(): Expression {
    const items: Expression[] = [];
    while (!this.#at("", ";", ":", ")", "]", "}", "if", "unless")) {
      items.push(this.#ternary());
      if (!this.#accept(",") && !this.#accept("=>")) break;
    }
    return { kind: "list", items };
  }

  #enclosed(opener: string, closer: string): Expression {
    this.#expect(opener);
    const list = this.#list();
    this.#expect(closer);
    return list;
  }

  #ternary(): Expression {
    const test = this.#binary(0);
    if (!this.#accept("?")) return test;
    const then = this.#ternary();
    this.#expect(":");
    return { kind: "if", test, then, otherwise: this.#ternary() };
  }

  #binary(level: number): Expression {
    if (level === PRECEDENCE.length) return this.#unary();
    let left = this.#binary(level + 1);
    while (this.#at(...PRECEDENCE[level])) {
      left = { kind: "binary", operator: this.#advance(), left, right: this.#binary(level + 1) };
    }
    return left;
  }

  #unary(): Expression {
    if (this.#accept("!")) return not(this.#unary());
    if (this.#accept("+")) return this.#unary();
    if (this.#accept("-")) {
      return { kind: "binary", operator: "-", left: literal(0), right: this.#unary() };
    }
    const left = this.#term();
    if (!this.#accept("**")) return left;
    return { kind: "binary", operator: "**", left, right: this.#unary() };
  }

  #term(): Expression {
    const token = this.#token;
    if (token === "(") {
      const list = this.#enclosed("(", ")");
      return this.#at("[") ? { kind: "index", list, index: this.#enclosed("[", "]") } : list;
    }
    if (token === "[") return { kind: "array", items: [this.#enclosed("[", "]")] };
    if (this.#accept("keep")) return { kind: "keep", body: this.#block() };
    if (/^\.?\d/.test(token)) return literal(Number(this.#advance()));
    if (/^\$./.test(token)) return variable(this.#advance());
    if (/^'./s.test(token)) {
      return literal(this.#advance().slice(1, -1).replace(/\\([\\'])/g, "$1"));
    }
    if (/^"./s.test(token)) return interpolate(this.#advance().slice(1, -1));
    if (/^\w/.test(token)) return this.#call();
    return this.#fail(/^["']/.test(token) ? "a string is not closed" : "expected a value");
  }

  #call(): Expression {
    const arity = this.#arityOf(this.#token);
    if (!arity) this.#fail(`"${this.#token}" is not a background operator`);
    const name = this.#advance();
    let args = NOTHING;
    if (this.#at("(")) args = this.#enclosed("(", ")");
    else if (arity === "list") args = this.#list();
    else if (arity === "one" && !this.#at(")", ",", ";", "")) args = this.#binary(ADDITION);
    return { kind: "call", name, args };
  }

  #advance(): string {
    const token = this.#token;
    TOKEN.lastIndex = this.#end;
    this.#token = TOKEN.exec(this.#source)![1];
    this.#end = TOKEN.lastIndex;
    return token;
  }

  #at(...tokens: string[]): boolean {
    return tokens.includes(this.#token);
  }

  #accept(token: string): boolean {
    if (this.#token !== token) return false;
    this.#advance();
    return true;
  }

  #expect(token: string): void {
    if (!this.#accept(token)) this.#fail(`expected ${token}`);
  }

  #fail(problem: string): never {
    const rest = this.#source.slice(this.#end - this.#token.length);
    throw new SyntaxError(`${problem}, at ${rest ? `\`${rest.slice(0, 30)}\`` : "the end"}`);
  }
}

function literal(value: number | string): Expression {
  return { kind: "literal", value };
}

function not(test: Expression): Expression {
  return { kind: "if", test, then: literal(0), otherwise: literal(1) };
}

/** `$name`, `${name}` or `$ENV{NAME}`. `$HOME` is the one variable that is there from the start. */
function variable(text: string): Expression {
  const name = /(\w+)\}?$/.exec(text)![1];
  return { kind: name === "HOME" || text.startsWith("$ENV{") ? "environment" : "variable", name };
}

function interpolate(text: string): Expression {
  const parts = text.split(/(\\.|\$ENV\{\w+\}|\$\{\w+\}|\$\w+)/s);
  const items = parts.map((part, i) => {
    if (i % 2 === 0) return literal(part);
    return part[0] === "$" ? variable(part) : literal(part[1]);
  });
  return { kind: "text", items };
}
