// iTerm2's inline images: a file in base64, in one OSC 1337 or in several.

import { Placement } from "../grid/image.ts";
import type { PixelSize } from "../host.ts";
import { KittyCommand, Status } from "./kitty_command.ts";
import { KittyUpload, PNG } from "./kitty_upload.ts";
import { MAX_PLACEMENT_CELLS } from "./limits.ts";
import { cellSize, type GraphicsContext, placeAt, placeAtCursor } from "./place.ts";
import type { StringHandler } from "./string_handler.ts";

/** The arguments hold a file's name, in base64. */
const MAX_HEAD_BYTES = 8192;
const COLON = 0x3a;

type Arguments = Readonly<Record<string, string | undefined>>;

/** `N` cells, `Npx` or `N%` of `whole`, in pixels; undefined for `auto` and for anything else. */
function extent(text: string | undefined, cell: number, whole: number): number | undefined {
  const [, digits, unit] = /^(\d{1,9})(px|%)?$/.exec(text ?? "") ?? [];
  return Number(digits) * (unit === "px" ? 1 : unit === "%" ? whole / 100 : cell) || undefined;
}

/** The size in pixels at which an image is shown, with `room` pixels left in the row. */
function shownSize(
  args: Arguments,
  image: PixelSize,
  cell: PixelSize,
  screen: PixelSize,
  room: number,
): PixelSize {
  const width = extent(args.width, cell.width, screen.width);
  const height = extent(args.height, cell.height, screen.height);
  if (args.preserveAspectRatio === "0" && (width || height)) {
    return { width: Math.min(width ?? image.width, room), height: height ?? image.height };
  }
  const asked = Math.min((width ?? Infinity) / image.width, (height ?? Infinity) / image.height);
  const scale = Math.min(asked === Infinity ? 1 : asked, room / image.width);
  return { width: image.width * scale, height: image.height * scale };
}

/** One terminal's side of the protocol. */
export class ItermImages {
  readonly #context: GraphicsContext;
  /** The file whose end has not come yet. */
  #file: { args: Arguments; upload: KittyUpload } | undefined;

  constructor(context: GraphicsContext) {
    this.#context = context;
  }

  /** Takes what follows `1337;`. Commands that are not about inline images are ignored. */
  handler(): StringHandler {
    let head = "";
    let inData = false;
    return {
      put: (bytes, start, end) => {
        while (!inData && start < end && head.length < MAX_HEAD_BYTES) {
          const byte = bytes[start++];
          if (byte === COLON && head.startsWith("File=")) this.#begin(head);
          else head += String.fromCharCode(byte);
          inData = head === "FilePart=" || byte === COLON && head.startsWith("File=");
        }
        if (inData) this.#file?.upload.put(bytes, start, end);
      },
      end: (complete) => {
        if (!complete) this.abandon();
        else if (head.startsWith("MultipartFile=")) this.#begin(head);
        else if (head === "FileEnd" || inData && head.startsWith("File=")) this.#show();
      },
    };
  }

  /** Forgets a file that was only partly sent. */
  abandon(): void {
    this.#file?.upload.fail(Status.tooLittle);
    this.#file = undefined;
  }

  #begin(head: string): void {
    this.abandon();
    const pairs = head.slice(head.indexOf("=") + 1).split(";").map((pair) => pair.split("="));
    const args: Arguments = Object.fromEntries(pairs);
    const { budget } = this.#context;
    // Without `inline`, it asks for the file to be saved, and output must never write one.
    if (args.inline !== "1" || !budget.available) return;
    const command = Object.assign(new KittyCommand(), { f: PNG });
    this.#file = { args, upload: new KittyUpload(command, budget, undefined) };
  }

  #show(): void {
    if (!this.#file) return;
    const { args, upload } = this.#file;
    this.#file = undefined;
    const context = this.#context;
    const { vt, store } = context;
    const image = upload.finish(store, vt.host.imageCodecs, true);
    if (typeof image === "string") return;
    store.add(image);
    const cell = cellSize(vt);
    const screen = { width: vt.cols * cell.width, height: vt.rows * cell.height };
    const size = shownSize(args, image, cell, screen, screen.width - vt.cursor.col * cell.width);
    const placement = new Placement(
      image,
      { x: 0, y: 0, width: image.width, height: image.height },
      {
        x: 0,
        y: 0,
        width: size.width / cell.width,
        height: Math.min(MAX_PLACEMENT_CELLS, size.height / cell.height),
      },
    );
    placement.erasable = true;
    if (args.doNotMoveCursor === "1") placeAt(context, placement, vt.cursor);
    else placeAtCursor(context, placement, true);
  }
}
