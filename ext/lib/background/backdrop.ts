// Keeps a terminal's background up to date with the window, the wallpaper and the clock.

import type { Image, Package, Terminal, Timer } from "dxvt";
import { reasonOf } from "../notice.ts";
import { type Painter, Scene, type Variable, type World } from "./scene.ts";

/** How a {@link Backdrop} shows its picture. */
export interface BackdropOptions {
  /** Whether the picture belongs to the text area, and not to the whole window. */
  textAreaOnly: boolean;
  /** The least time between two updates, in seconds. */
  interval: number;
}

/** Output can cause ever new ones, by naming colours that do not exist. */
const MAX_COMPLAINTS = 20;

/** Runs a painter, and runs it again whenever something that it looked at changes. */
export class Backdrop {
  readonly #term: Terminal;
  readonly #dxvt: Package;
  readonly #options: BackdropOptions;
  readonly #timer: Timer;
  #painter: Painter = () => [];
  /** What the picture on show was made from; none if it must be made again. */
  #scene?: Scene;
  #world?: World;
  #paintedAt = -Infinity;
  #showing = false;
  #wallpaperVersion?: number;
  #focused = false;
  readonly #complaints = new Set<string>();

  constructor(term: Terminal, dxvt: Package, options: BackdropOptions) {
    this.#term = term;
    this.#dxvt = dxvt;
    this.#options = options;
    this.#timer = dxvt.timer().stop().cb(() => this.#update());
    // An OSC sequence loads the extension long after `start`, but is replayed.
    for (const hook of ["start", "oscSeq"] as const) {
      const guard = term.on(hook, () => {
        guard[Symbol.dispose]();
        if (!this.#world) this.#start();
      });
    }
  }

  /** Shows what `painter` computes, from now on. */
  show(painter: Painter): void {
    this.#painter = painter;
    this.refresh();
  }

  /** Runs the painter again, since something that the scene does not know of has changed. */
  refresh(): void {
    this.#scene = undefined;
    this.#update();
  }

  /** Warns of each thing once: an update may come ten times a second. */
  complain(message: string): void {
    if (this.#complaints.has(message) || this.#complaints.size === MAX_COMPLAINTS) return;
    this.#complaints.add(message);
    this.#dxvt.warn(message);
  }

  #start(): void {
    const term = this.#term;
    this.#focused = term.focus;
    this.#world = {
      value: (variable) => this.#value(variable),
      bounds: (image) => term.imageBounds(image),
      now: () => this.#dxvt.NOW,
      environment: (name) => term.env[name] ?? "",
      complain: (message) => this.complain(message),
      fade: {
        amount: Number(term.resource("fading") ?? 0) / 100,
        color: term.resource("fadeColor") ?? "black",
      },
    };
    // A tab is not told that its window has moved, but one of its properties changes then.
    for (const hook of ["configureNotify", "mapNotify", "propertyNotify", "reset"] as const) {
      term.on(hook, () => this.#update());
    }
    for (const [hook, focused] of [["focusIn", true], ["focusOut", false]] as const) {
      term.on(hook, () => {
        this.#focused = focused;
        this.#update();
      });
    }
    this.#update();
  }

  #value(variable: Variable): number {
    const term = this.#term;
    const window = this.#options.textAreaOnly ? term.vt : term.parent;
    switch (variable) {
      case "TX":
      case "TY":
        return term.XTranslateCoordinates(window, term.DefaultRootWindow, 0, 0)
          ?.[variable === "TX" ? 0 : 1] ?? 0;
      case "TW":
      case "TH":
        return term.XGetGeometry(window)?.[variable === "TW" ? 2 : 3] ?? 1;
      case "FOCUS":
        return Number(this.#focused);
      case "root":
        return this.#wallpaperVersion ?? this.#watchWallpaper();
    }
  }

  #watchWallpaper(): number {
    const term = this.#term;
    const atoms = ["_XROOTPMAP_ID", "ESETROOT_PMAP_ID"].map((name) => term.XInternAtom(name));
    term.XChangeInput(term.DefaultRootWindow, this.#dxvt.PropertyChangeMask);
    term.on("rootEvent", ({ type, atom }) => {
      if (type !== this.#dxvt.PropertyNotify || !atoms.includes(atom!)) return;
      this.#wallpaperVersion!++;
      this.#update();
    });
    return this.#wallpaperVersion = 0;
  }

  #update(): void {
    if (!this.#world) return;
    const allowedAt = this.#paintedAt + this.#options.interval;
    if (this.#scene?.stale === false) this.#wakeAt(this.#scene.deadline);
    else if (this.#dxvt.NOW < allowedAt) this.#wakeAt(allowedAt);
    else this.#paint(new Scene(this.#world));
  }

  #wakeAt(time: number): void {
    if (time === Infinity) this.#timer.stop();
    else this.#timer.start(time);
  }

  #paint(scene: Scene): void {
    this.#scene = scene;
    try {
      const images = this.#painter(scene);
      if (images.length === 0 && !this.#showing) return this.#wakeAt(scene.deadline);
      const { textAreaOnly } = this.#options;
      this.#term.setBackground(this.#place(images), { textAreaOnly });
      this.#showing = images.length > 0;
    } catch (error) {
      this.complain(reasonOf(error));
    }
    this.#paintedAt = this.#dxvt.NOW;
    this.#wakeAt(scene.deadline);
  }

  #place(images: Image[]): Image | null {
    if (images.length === 0) return null;
    const image: Image = images.length === 1 ? images[0] : { op: "merge", images };
    if (!this.#options.textAreaOnly) return image;
    const [dx, dy] = this.#term.XGetGeometry(this.#term.vt) ?? [0, 0];
    return { op: "move", dx, dy, image };
  }
}
