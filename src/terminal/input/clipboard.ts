// A terminal's selected and copied text, and pasting from other programs.

import type { Loop } from "../../system/loop.ts";
import type { Emulator } from "../../vt/mod.ts";
import { type SelectionName, SelectionOwner } from "../../x11/selection_owner.ts";
import { SelectionRequest } from "../../x11/selection_request.ts";
import { createInputWindow, destroyWindow } from "../../x11/windows.ts";
import type { Hooks } from "../hooks.ts";
import type { Encoding } from "../program/encoding.ts";
import type { Program } from "../program/program.ts";
import type { Painter } from "../window/painter.ts";
import type { TerminalWindow } from "../window/terminal_window.ts";

interface Uses {
  readonly loop: Loop;
  readonly hooks: Hooks;
  readonly encoding: Encoding;
  readonly emulator: Emulator;
  readonly window: TerminalWindow;
  readonly painter: Painter;
  readonly program: Program;
  /** Keeps the process and its display, even past the terminal's end. */
  linger(): Disposable;
}

/** PRIMARY and CLIPBOARD, as one terminal holds and fetches them. */
export class Clipboard implements Disposable {
  /** What this terminal offers, or will at the next `grab`. */
  readonly text: Record<SelectionName, string> = { PRIMARY: "", CLIPBOARD: "" };

  readonly #uses: Uses;
  /** Made when first needed, with a window that can outlive the terminal's. */
  #offer: { owner: SelectionOwner; window: number } | undefined;
  readonly #requests = new Set<SelectionRequest>();

  constructor(uses: Uses) {
    this.#uses = uses;
  }

  /** Takes the text of the marked cells, and offers it as PRIMARY. */
  make(time: number): void {
    const { hooks, emulator, painter } = this.#uses;
    painter.request();
    if (!emulator.selection.active || hooks.emit("selMake", time)) return;
    this.text.PRIMARY = emulator.selection.text();
    if (!hooks.emit("selGrab", time)) this.grab("PRIMARY", time);
  }

  /** Offers `text[name]` to other programs. A `time` of 0 means now. */
  grab(name: SelectionName, time = 0): boolean {
    const { loop, window: { display } } = this.#uses;
    if (this.#offer === undefined) {
      const window = createInputWindow(display, display.root);
      const owner = new SelectionOwner(display, loop, window, (lost) => this.#drop(lost));
      this.#offer = { owner, window };
    }
    return this.#offer.owner.own(name, new TextEncoder().encode(this.text[name]), time);
  }

  /** Changes `text[name]`, and so what other programs get if it is on offer already. */
  replace(name: SelectionName, text: string): void {
    this.text[name] = text;
    this.#offer?.owner.replace(name, new TextEncoder().encode(text));
  }

  /** Offers the selected text as the clipboard. */
  copy(time: number): void {
    if (this.text.PRIMARY === "") return;
    this.text.CLIPBOARD = this.text.PRIMARY;
    this.grab("CLIPBOARD", time);
  }

  /** Gives a selection up, and forgets its text. */
  clear(name: SelectionName): void {
    this.#offer?.owner.disown(name);
    this.#drop(name);
  }

  /** Fetches a selection from whoever owns it. `done` gets "" if nobody does. */
  read(name: SelectionName, time: number, done: (text: string) => void): void {
    const request = new SelectionRequest(
      this.#uses.window.display,
      this.#uses.loop,
      name,
      time,
      (bytes) => {
        this.#requests.delete(request);
        done(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes));
      },
    );
    this.#requests.add(request);
  }

  /** Fetches a selection and pastes it. */
  paste(name: SelectionName, time: number): void {
    this.read(name, time, (text) => this.#uses.loop.inTurn(() => this.pasteText(text)));
  }

  /** Pastes for the user, unless an extension takes the text. */
  pasteText(text: string): void {
    const { hooks, encoding, program } = this.#uses;
    const taken = (hook: "ttPaste" | "plainPaste"): boolean =>
      Boolean(hooks.listening[hook]) && hooks.emit(hook, encoding.encode(text));
    if (text === "" || taken("ttPaste") || !program.bracketsPastes && taken("plainPaste")) return;
    program.paste(text);
  }

  [Symbol.dispose](): void {
    for (const request of this.#requests) request[Symbol.dispose]();
    if (this.#offer === undefined) return;
    const { owner, window } = this.#offer;
    const lingering = this.#uses.linger();
    owner.handOver(() => {
      owner[Symbol.dispose]();
      destroyWindow(this.#uses.window.display, window);
      // The display must not close under the handler of one of its events.
      queueMicrotask(() => lingering[Symbol.dispose]());
    });
  }

  #drop(name: SelectionName): void {
    this.text[name] = "";
    if (name !== "PRIMARY") return;
    this.#uses.emulator.selection.clear();
    this.#uses.painter.request();
  }
}
