// Walks the tree of a `background.expr`. It can reach the operators, and nothing else.

import { callOperator, findOperator, isImage, type Value } from "./operators.ts";
import { type Expression, parseExpression } from "./parse.ts";
import { type Painter, Scene } from "./scene.ts";

/** Parses an expression, or throws a `SyntaxError`. The painter throws if a value is wrong. */
export function expressionPainter(source: string): Painter {
  const tree = parseExpression(source, (name) => findOperator(name)?.arity);
  const evaluator = new Evaluator();
  return (scene) => {
    const values = evaluator.body(tree, scene);
    if (!values.every(isImage)) throw new TypeError("the expression must give an image");
    return values;
  };
}

const BINARY: Record<string, (left: number, right: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "**": (a, b) => a ** b,
  // Perl's remainder is of whole numbers, and has the sign of the divisor.
  "%": (a, b) => Math.trunc(a) - Math.trunc(b) * Math.floor(Math.trunc(a) / Math.trunc(b)),
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
};

class Evaluator {
  readonly #variables = new Map<string, Value>();
  readonly #kept = new Map<Expression, { scene: Scene; values: Value[] }>();
  readonly #counters = new Map<Expression, { count: number; due: number }>();
  /** Set by `return`, until the enclosing body ends. */
  #returning = false;

  /** The whole expression, or the block of a `keep`: what `return` leaves. */
  body(node: Expression, scene: Scene): Value[] {
    try {
      return this.#list(node, scene);
    } finally {
      this.#returning = false;
    }
  }

  #list(node: Expression, scene: Scene): Value[] {
    switch (node.kind) {
      case "literal":
        return [node.value];
      case "environment":
        return [scene.world.environment(node.name)];
      case "variable":
        if (!this.#variables.has(node.name)) throw new TypeError(`$${node.name} is not set`);
        return [this.#variables.get(node.name)!];
      case "assign":
        this.#variables.set(node.name, this.#scalar(node.value, scene));
        return [this.#variables.get(node.name)!];
      case "list":
        return node.items.flatMap((item) => this.#list(item, scene));
      case "array":
        return [node.items.flatMap((item) => this.#list(item, scene)).map(toNumber)];
      case "text":
        return [node.items.map((item) => toText(this.#scalar(item, scene))).join("")];
      case "block":
        return this.#block(node.items, scene);
      case "index":
        return [this.#list(node.list, scene).at(toNumber(this.#scalar(node.index, scene))) ?? ""];
      case "binary":
        return this.#binary(node.operator, this.#scalar(node.left, scene), node.right, scene);
      case "if":
        return this.#list(
          isTrue(this.#scalar(node.test, scene)) ? node.then : node.otherwise,
          scene,
        );
      case "call": {
        const args = this.#list(node.args, scene);
        const values = callOperator(node.name, scene, args);
        return node.name === "counter" ? [this.#count(node, args[0] as number, scene)] : values;
      }
      case "keep":
        return this.#keep(node.body, scene);
      case "return": {
        const values = this.#list(node.body, scene);
        this.#returning = true;
        return values;
      }
    }
  }

  #scalar(node: Expression, scene: Scene): Value {
    return this.#list(node, scene).at(-1) ?? "";
  }

  #block(statements: Expression[], scene: Scene): Value[] {
    let values: Value[] = [];
    for (const statement of statements) {
      values = this.#list(statement, scene);
      if (this.#returning) break;
    }
    return values;
  }

  #binary(operator: string, left: Value, rightNode: Expression, scene: Scene): Value[] {
    if (operator === "&&" || operator === "||") {
      return isTrue(left) === (operator === "&&") ? this.#list(rightNode, scene) : [left];
    }
    const right = this.#scalar(rightNode, scene);
    if (operator === ".") return [toText(left) + toText(right)];
    if (operator === "eq" || operator === "ne") {
      return [Number((toText(left) === toText(right)) === (operator === "eq"))];
    }
    const result = Number(BINARY[operator](toNumber(left), toNumber(right)));
    if (!Number.isFinite(result)) throw new RangeError(`${left} ${operator} ${right} has no value`);
    return [result];
  }

  #keep(body: Expression, outer: Scene): Value[] {
    let kept = this.#kept.get(body);
    if (!kept || kept.scene.stale) {
      const scene = new Scene(outer.world);
      try {
        kept = { scene, values: this.body(body, scene) };
      } finally {
        // Even a failure depends on what it read: a wallpaper may yet be set.
        outer.include(scene);
      }
      this.#kept.set(body, kept);
    }
    outer.include(kept.scene);
    return kept.values;
  }

  #count(node: Expression, seconds: number, scene: Scene): number {
    const now = scene.world.now();
    let counter = this.#counters.get(node) ?? { count: -1, due: now };
    if (now >= counter.due) counter = { count: counter.count + 1, due: now + seconds };
    this.#counters.set(node, counter);
    scene.expireAt(counter.due);
    return counter.count;
  }
}

function isTrue(value: Value): boolean {
  return value !== 0 && value !== "" && value !== "0";
}

function toText(value: Value): string {
  if (typeof value === "object") throw new TypeError("an image or colour is not text or a number");
  return String(value);
}

function toNumber(value: Value): number {
  const number = Number(toText(value));
  if (Number.isNaN(number)) throw new TypeError(`"${value}" is not a number`);
  return number;
}
