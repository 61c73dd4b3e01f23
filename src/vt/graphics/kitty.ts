// The kitty graphics protocol: reads its commands from APC strings, and carries them out.

import { discard } from "./byte_buffer.ts";
import type { StoredImage } from "../grid/image.ts";
import { type KittyCommand, kittyReply, parseKittyCommand, Status } from "./kitty_command.ts";
import { clearDeleted, deleteImages } from "./kitty_delete.ts";
import { layOut } from "./kitty_layout.ts";
import { KittyUpload } from "./kitty_upload.ts";
import { MAX_CONTROL_BYTES } from "./limits.ts";
import { cellSize, type GraphicsContext, placeAt, placeAtCursor } from "./place.ts";
import type { StringHandler } from "./string_handler.ts";
import { SETUP_COST } from "./work_budget.ts";

const GRAPHICS = 0x47; // G
const SEPARATOR = 0x3b;
/** The actions that carry an image: transmit, transmit and show, query, and an animation frame. */
const UPLOADS = "tTqf";

/** One terminal's side of the protocol. */
export class KittyGraphics {
  readonly #context: GraphicsContext;
  /** The image whose last chunk has not come yet. */
  #upload: KittyUpload | undefined;
  #spareControl: Uint8Array | undefined;

  constructor(context: GraphicsContext) {
    this.#context = context;
  }

  /** Takes one APC. One that is not a graphics command is ignored. */
  handler(): StringHandler {
    // An extension may inject a command in the middle of the program's, so each has its own buffer.
    const control = this.#spareControl ?? new Uint8Array(MAX_CONTROL_BYTES);
    this.#spareControl = undefined;
    let length = 0;
    let command: KittyCommand | undefined;
    const isCommand = () => length > 0 && length <= control.length && control[0] === GRAPHICS;
    const begin = () => this.#begin(parseKittyCommand(control, 1, length));
    return {
      put: (bytes, start, end) => {
        while (!command && start < end && length <= control.length) {
          const byte = bytes[start++];
          if (byte === SEPARATOR && isCommand()) command = begin();
          else control[length++] = byte;
        }
        if (command) this.#upload?.put(bytes, start, end);
      },
      end: (complete) => {
        this.#spareControl = control;
        if (!isCommand()) return;
        if (complete) this.#end(command ?? begin());
        else this.abandonUpload();
      },
    };
  }

  /** Forgets an image that was only partly sent. */
  abandonUpload(): void {
    this.#upload?.fail(Status.tooLittle);
    this.#upload = undefined;
  }

  #begin(command: KittyCommand): KittyCommand {
    // A client that was interrupted never sends its last chunk, and must not spoil the next image.
    if (this.#upload && !isNextChunk(command, this.#upload.command)) this.abandonUpload();
    if (UPLOADS.includes(command.a)) {
      this.#upload ??= new KittyUpload(command, this.#context.budget, this.#refusal(command));
    }
    return command;
  }

  #refusal({ malformed, a, i, I, P }: KittyCommand): Status | undefined {
    if (malformed) return Status.malformed;
    if (i !== 0 && I !== 0) return Status.idAndNumber;
    if (!"tTqpd".includes(a) || P !== 0) return Status.unsupported;
    return this.#context.budget.available ? undefined : Status.busy;
  }

  #end(command: KittyCommand): void {
    const upload = this.#upload;
    if (upload) {
      upload.command.q = command.q || upload.command.q;
      if (command.m !== 0) return;
      this.#upload = undefined;
      return this.#reply(upload.command, this.#receive(upload));
    }
    const refusal = this.#refusal(command);
    if (refusal) return this.#reply(command, refusal);
    if (command.a === "d") return deleteImages(this.#context, command);
    const { store } = this.#context;
    const image = command.I ? store.withNumber(command.I) : store.withId(command.i);
    this.#reply(command, image ? this.#show(command, image) : Status.notFound);
  }

  #receive(upload: KittyUpload): Status {
    const { vt, store } = this.#context;
    const { command } = upload;
    const image = upload.finish(store, vt.host.imageCodecs);
    if (typeof image === "string") return image;
    if (command.a === "q") {
      discard(image.pixels);
      return Status.ok;
    }
    store.add(image, command.i, command.I);
    command.i = image.id;
    return command.a === "T" ? this.#show(command, image) : Status.ok;
  }

  #show(command: KittyCommand, image: StoredImage): Status {
    const context = this.#context;
    const { vt } = context;
    command.i = image.id;
    context.budget.spend(SETUP_COST / 4);
    const placement = layOut(command, image, cellSize(vt));
    if (!placement) return Status.emptyArea;
    if (image.id !== 0 && command.p !== 0) {
      const replaced = image.placements.get(command.p);
      if (replaced) {
        replaced.deleted = true;
        clearDeleted(context, [replaced]);
      }
      image.placements.set(command.p, placement);
    }
    if (placement.virtual) {
      image.placements.set(0, placement);
      context.store.placed(placement, 1);
      vt.damage.all = true;
    } else if (command.C) placeAt(context, placement, vt.cursor);
    else placeAtCursor(context, placement, true);
    return Status.ok;
  }

  #reply(command: KittyCommand, status: Status): void {
    const reply = kittyReply(command, status);
    if (reply) this.#context.vt.reply(reply);
  }
}

/** A later chunk should have only `m` and `q`, but some clients repeat the action or every key. */
function isNextChunk(chunk: KittyCommand, first: KittyCommand): boolean {
  const repeats = (key: keyof KittyCommand) =>
    chunk[key] === first[key] || !chunk.given.includes(key);
  return (["a", "i", "I", "f", "s", "v"] as const).every(repeats);
}
