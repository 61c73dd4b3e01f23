// Dead keys and the Compose key, by the user's or the locale's Compose file.

import { cString } from "../../ffi/memory.ts";
import * as xkb from "../../ffi/xkbcommon.ts";
import { xkbcommon } from "../../ffi/xkbcommon.ts";
import { isFile } from "../system/files.ts";
import type { KeyMeaning } from "./keyboard.ts";

type Environment = Readonly<Record<string, string>>;

/** Its table has all the sequences that are not one language's own. */
const USUAL_LOCALE = "en_US.UTF-8";

const MULTI_KEY = 0xff20;
const UNICODE_KEYSYMS = 0x1000000;

/** The library refuses a longer result when it reads the table. */
const MAX_TEXT_BYTES = 256;

/** The user's own Compose file, if there is one. */
export function composeFileOf(env: Environment): string | undefined {
  const config = env.XDG_CONFIG_HOME || `${env.HOME}/.config`;
  return [env.XCOMPOSEFILE, `${config}/XCompose`, `${env.HOME}/.XCompose`]
    .find((path) => path && isFile(path));
}

/** The sequences of a file or a locale. */
export class ComposeTable implements Disposable {
  /** Null if none can be read, and then nothing is composed. */
  readonly pointer: Deno.PointerValue = null;
  readonly warnings: string[] = [];

  constructor(locale: string, file: string | undefined) {
    try {
      if (file !== undefined) this.pointer = load(file.replaceAll("%", "%%"), locale);
      if (file !== undefined && this.pointer === null) {
        this.warnings.push(`${file} has errors, and is ignored`);
      }
      this.pointer ??= load("%L", locale);
    } catch (error) {
      this.warnings.push(`dead keys and Compose will not work: ${(error as Error).message}`);
    }
  }

  [Symbol.dispose](): void {
    if (this.pointer !== null) xkbcommon().xkb_compose_table_unref(this.pointer);
  }
}

/** The sequence that is being typed in one terminal. */
export class Compose implements Disposable {
  readonly #state: Deno.PointerValue;
  /** Keysyms that are known to begin no sequence, so that ordinary typing makes no call. */
  readonly #ordinary = new Set<number>();
  #composing = false;

  constructor({ pointer }: ComposeTable) {
    this.#state = pointer && xkbcommon().xkb_compose_state_new(pointer, 0);
  }

  /** What a key press types: itself, what it completes, or nothing if a sequence takes it. */
  press(key: KeyMeaning): KeyMeaning | undefined {
    const state = this.#state;
    if (state === null || !this.#composing && this.#ordinary.has(key.keysym)) return key;
    const library = xkbcommon();
    const fed = library.xkb_compose_state_feed(state, key.keysym) !== xkb.XKB_COMPOSE_FEED_IGNORED;
    const status = fed ? library.xkb_compose_state_get_status(state) : xkb.XKB_COMPOSE_NOTHING;
    if (status === xkb.XKB_COMPOSE_NOTHING) {
      this.#ordinary.add(key.keysym);
      return key;
    }
    this.#composing = status === xkb.XKB_COMPOSE_COMPOSING;
    if (status !== xkb.XKB_COMPOSE_COMPOSED) return undefined;
    const bytes = new Uint8Array(MAX_TEXT_BYTES);
    const length = library.xkb_compose_state_get_utf8(state, bytes, bytes.length);
    const text = new TextDecoder().decode(bytes.subarray(0, length));
    const unicode = [...text].length === 1 ? UNICODE_KEYSYMS + text.codePointAt(0)! : 0;
    return { keysym: library.xkb_compose_state_get_one_sym(state) || unicode, text };
  }

  /** Forgets a sequence that was begun. */
  reset(): void {
    if (this.#composing) xkbcommon().xkb_compose_state_reset(this.#state);
    this.#composing = false;
  }

  [Symbol.dispose](): void {
    if (this.#state !== null) xkbcommon().xkb_compose_state_unref(this.#state);
  }
}

/** The table of the file that `include` names, where `%L` is the locale's. */
function load(include: string, locale: string): Deno.PointerValue {
  const library = xkbcommon();
  // The tables of other character sets are not written in UTF-8.
  const table = parse(include, `${locale.replace(/[.@].*/, "")}.UTF-8`);
  if (table === null) return null;
  // A locale that has no table is no error to the library; it only leaves the Compose key idle.
  const state = library.xkb_compose_state_new(table, 0);
  library.xkb_compose_state_feed(state, MULTI_KEY);
  const composes = library.xkb_compose_state_get_status(state) === xkb.XKB_COMPOSE_COMPOSING;
  library.xkb_compose_state_unref(state);
  if (composes) return table;
  library.xkb_compose_table_unref(table);
  return parse(include, USUAL_LOCALE);
}

function parse(include: string, locale: string): Deno.PointerValue {
  const library = xkbcommon();
  const context = library.xkb_context_new(xkb.XKB_CONTEXT_NO_DEFAULT_INCLUDES);
  library.xkb_context_set_log_level(context, xkb.XKB_LOG_LEVEL_CRITICAL);
  const text = new TextEncoder().encode(`include "${include}"\n`);
  const table = library.xkb_compose_table_new_from_buffer(
    context,
    text,
    text.length,
    cString(locale),
    xkb.XKB_COMPOSE_FORMAT_TEXT_V1,
    0,
  );
  library.xkb_context_unref(context);
  return table;
}
