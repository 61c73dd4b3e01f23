// Every member of the API, with its scopes, its arguments and what it does. To add one, declare it
// in types/ and give it a row in one of these files.

import type { Members } from "../member.ts";
import { IMAGE_MEMBERS } from "./image.ts";
import { INPUT_MEMBERS } from "./input.ts";
import { LISTENING_MEMBERS } from "./listening.ts";
import { OVERLAY_MEMBERS } from "./overlay.ts";
import { POPUP_MEMBERS } from "./popup.ts";
import { PROCESS_MEMBERS } from "./processes.ts";
import { SCREEN_MEMBERS } from "./screen.ts";
import { SELECTION_MEMBERS } from "./selection.ts";
import { SETTINGS_MEMBERS } from "./settings.ts";
import { STATE_MEMBERS } from "./state.ts";
import { WINDOW_MEMBERS } from "./windows.ts";

/** The table. What is not in it cannot be called. */
export const MEMBERS: Members = {
  ...IMAGE_MEMBERS,
  ...INPUT_MEMBERS,
  ...LISTENING_MEMBERS,
  ...OVERLAY_MEMBERS,
  ...POPUP_MEMBERS,
  ...PROCESS_MEMBERS,
  ...SCREEN_MEMBERS,
  ...SELECTION_MEMBERS,
  ...SETTINGS_MEMBERS,
  ...STATE_MEMBERS,
  ...WINDOW_MEMBERS,
};
