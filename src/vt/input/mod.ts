// What keys, the mouse and pastes send to the child.

export { encodeKey } from "./encode_key.ts";
export { encodeMouse, type MouseReport } from "./encode_mouse.ts";
export { encodePaste } from "./encode_paste.ts";
export { type Key, Modifier } from "./key.ts";
export { modifierHeldBy } from "./kitty_key_codes.ts";
export { controlCode } from "./legacy_keys.ts";
export { usLayoutCode } from "./us_layout.ts";
export { isKeypadKey, keysymToCodePoint, XK } from "./keysyms.ts";
export type { KeyModes, KeySettings, MouseModes, PasteModes } from "./modes.ts";
