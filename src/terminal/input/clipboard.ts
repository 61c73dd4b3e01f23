// A terminal's selected and copied text, and pasting from other programs.

import { type SelectionName, SelectionOwner } from "../../x11/selection_owner.ts";
import { SelectionRequest } from "../../x11/selection_request.ts";
import type { Terminal } from "../terminal.ts";

/** PRIMARY and CLIPBOARD, as one terminal holds and fetches them. */
export class Clipboard implements Disposable {
  /** What this terminal offers, or will at the next `grab`. */
  readonly text: Record<SelectionName, string> = { PRIMARY: "", CLIPBOARD: "" };

  readonly #term: Terminal;
  readonly #owner: SelectionOwner;
  readonly #requests = new Set<SelectionRequest>();

  constructor(term: Terminal) {
    this.#term = term;
    this.#owner = new SelectionOwner(
      term.display,
      term.app.loop,
      term.window.vt,
      (name) => this.#drop(name),
    );
  }

  /** Takes the text of the marked cells, and offers it as PRIMARY. */
  make(time: number): void {
    const { hooks, emulator, painter } = this.#term;
    painter.request();
    if (!emulator.selection.active || hooks.emit("selMake", time)) return;
    this.text.PRIMARY = emulator.selection.text();
    if (!hooks.emit("selGrab", time)) this.grab("PRIMARY", time);
  }

  /** Offers `text[name]` to other programs. A `time` of 0 means now. */
  grab(name: SelectionName, time = 0): boolean {
    return this.#owner.own(name, new TextEncoder().encode(this.text[name]), time);
  }

  /** Offers the selected text as the clipboard. */
  copy(time: number): void {
    if (this.text.PRIMARY === "") return;
    this.text.CLIPBOARD = this.text.PRIMARY;
    this.grab("CLIPBOARD", time);
  }

  /** Gives a selection up, and forgets its text. */
  clear(name: SelectionName): void {
    this.#owner.disown(name);
    this.#drop(name);
  }

  /** Fetches a selection from whoever owns it. `done` gets "" if nobody does. */
  read(name: SelectionName, time: number, done: (text: string) => void): void {
    const request = new SelectionRequest(
      this.#term.display,
      this.#term.app.loop,
      name,
      time,
      (bytes) => {
        this.#requests.delete(request);
        done(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes));
      },
    );
    this.#requests.add(request);
  }

  /** Fetches a selection and pastes it, unless an extension takes it. */
  paste(name: SelectionName, time: number): void {
    this.read(name, time, (text) => {
      const { hooks, encoding, program } = this.#term;
      if (text === "") return;
      if (hooks.listening.ttPaste && hooks.emit("ttPaste", encoding.encode(text))) return;
      program.paste(text);
    });
  }

  [Symbol.dispose](): void {
    for (const request of this.#requests) request[Symbol.dispose]();
    this.#owner[Symbol.dispose]();
  }

  #drop(name: SelectionName): void {
    this.text[name] = "";
    if (name !== "PRIMARY") return;
    this.#term.emulator.selection.clear();
    this.#term.painter.request();
  }
}
