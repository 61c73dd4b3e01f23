// What a background is computed from, and a record of which of it one computation looked at.

import type { Image, ImageBounds } from "dxvt";

/** The facts that can change under a background. `root` counts the changes of wallpaper. */
export type Variable = "TX" | "TY" | "TW" | "TH" | "FOCUS" | "root";

/** The terminal and its surroundings. */
export interface World {
  value(variable: Variable): number;
  bounds(image: Image): ImageBounds;
  /** Seconds since the epoch. */
  now(): number;
  environment(name: string): string;
  /** Tells the user of something that is left out. */
  complain(message: string): void;
  /** The `fading` resource from 0 to 1, and `fadeColor`. */
  readonly fade: { amount: number; color: string };
}

/** Computes a background, bottom layer first. */
export type Painter = (scene: Scene) => Image[];

/** One look at the world. It knows when what was computed from it is out of date. */
export class Scene {
  readonly world: World;
  /** When the result expires by itself, in seconds since the epoch. */
  deadline = Infinity;
  readonly #seen = new Map<Variable, number>();

  constructor(world: World) {
    this.world = world;
  }

  /** The variable's value; the result now depends on it. */
  read(variable: Variable): number {
    if (!this.#seen.has(variable)) this.#seen.set(variable, this.world.value(variable));
    return this.#seen.get(variable)!;
  }

  expireAt(time: number): void {
    this.deadline = Math.min(this.deadline, time);
  }

  /** Makes the result depend on all that another scene's does. */
  include(other: Scene): void {
    for (const variable of other.#seen.keys()) this.read(variable);
    this.expireAt(other.deadline);
  }

  /** Whether something that was read has changed since, or the time is up. */
  get stale(): boolean {
    return this.world.now() >= this.deadline ||
      [...this.#seen].some(([variable, value]) => this.world.value(variable) !== value);
  }
}
