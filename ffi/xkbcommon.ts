// libxkbcommon's Compose tables: dead keys and the Compose key, with no server to wait for.

import { type Library, openLibrary } from "./library.ts";
import { LONG } from "./memory.ts";

export const XKB_CONTEXT_NO_DEFAULT_INCLUDES = 1;
export const XKB_LOG_LEVEL_CRITICAL = 10;
export const XKB_COMPOSE_FORMAT_TEXT_V1 = 1;
export const XKB_COMPOSE_FEED_IGNORED = 0;
export const XKB_COMPOSE_NOTHING = 0;
export const XKB_COMPOSE_COMPOSING = 1;
export const XKB_COMPOSE_COMPOSED = 2;

const symbols = {
  xkb_context_new: { parameters: ["i32"], result: "pointer" },
  xkb_context_unref: { parameters: ["pointer"], result: "void" },
  xkb_context_set_log_level: { parameters: ["pointer", "i32"], result: "void" },
  xkb_compose_table_new_from_buffer: {
    parameters: ["pointer", "buffer", LONG, "buffer", "i32", "i32"],
    result: "pointer",
  },
  xkb_compose_table_unref: { parameters: ["pointer"], result: "void" },
  xkb_compose_state_new: { parameters: ["pointer", "i32"], result: "pointer" },
  xkb_compose_state_unref: { parameters: ["pointer"], result: "void" },
  xkb_compose_state_feed: { parameters: ["pointer", "u32"], result: "i32" },
  xkb_compose_state_reset: { parameters: ["pointer"], result: "void" },
  xkb_compose_state_get_status: { parameters: ["pointer"], result: "i32" },
  xkb_compose_state_get_utf8: { parameters: ["pointer", "buffer", LONG], result: "i32" },
  xkb_compose_state_get_one_sym: { parameters: ["pointer"], result: "u32" },
} as const;

let library: Library<typeof symbols> | undefined;

/** Loads libxkbcommon on first use. */
export function xkbcommon(): Library<typeof symbols> {
  return library ??= openLibrary("libxkbcommon.so.0", "libxkbcommon0", symbols);
}
