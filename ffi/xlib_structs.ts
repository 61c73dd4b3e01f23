// Sizes and field offsets of Xlib's structs, under their C names.

export const XEvent = { sizeof: 192 } as const;
export const XAnyEvent = {
  sizeof: 40,
  type: 0,
  serial: 8,
  send_event: 16,
  display: 24,
  window: 32,
} as const;
export const XKeyEvent = {
  sizeof: 96,
  root: 40,
  subwindow: 48,
  time: 56,
  x: 64,
  y: 68,
  x_root: 72,
  y_root: 76,
  state: 80,
  keycode: 84,
  same_screen: 88,
} as const;
export const XButtonEvent = {
  sizeof: 96,
  time: 56,
  x: 64,
  y: 68,
  x_root: 72,
  y_root: 76,
  state: 80,
  button: 84,
} as const;
export const XCrossingEvent = { sizeof: 104, mode: 80, detail: 84, focus: 92 } as const;
export const XFocusChangeEvent = { sizeof: 48, mode: 40, detail: 44 } as const;
export const XExposeEvent = { sizeof: 64, x: 40, y: 44, width: 48, height: 52, count: 56 } as const;
export const XConfigureEvent = {
  sizeof: 88,
  event: 32,
  window: 40,
  x: 48,
  y: 52,
  width: 56,
  height: 60,
  border_width: 64,
  above: 72,
  override_redirect: 80,
} as const;
export const XPropertyEvent = { sizeof: 64, atom: 40, time: 48, state: 56 } as const;
export const XSelectionClearEvent = { sizeof: 56, selection: 40, time: 48 } as const;
export const XSelectionRequestEvent = {
  sizeof: 80,
  owner: 32,
  requestor: 40,
  selection: 48,
  target: 56,
  property: 64,
  time: 72,
} as const;
export const XSelectionEvent = {
  sizeof: 72,
  requestor: 32,
  selection: 40,
  target: 48,
  property: 56,
  time: 64,
} as const;
export const XClientMessageEvent = { sizeof: 96, message_type: 40, format: 48, data: 56 } as const;
export const XErrorEvent = {
  sizeof: 40,
  display: 8,
  resourceid: 16,
  serial: 24,
  error_code: 32,
  request_code: 33,
  minor_code: 34,
} as const;
export const XSetWindowAttributes = {
  sizeof: 112,
  background_pixmap: 0,
  background_pixel: 8,
  border_pixel: 24,
  bit_gravity: 32,
  save_under: 64,
  event_mask: 72,
  override_redirect: 88,
  colormap: 96,
  cursor: 104,
} as const;
export const XWindowAttributes = {
  sizeof: 136,
  x: 0,
  y: 4,
  width: 8,
  height: 12,
  border_width: 16,
  depth: 20,
  visual: 24,
  map_state: 92,
  your_event_mask: 104,
} as const;
export const XVisualInfo = {
  sizeof: 64,
  visual: 0,
  visualid: 8,
  screen: 16,
  depth: 20,
  class: 24,
} as const;
export const XColor = { sizeof: 16, pixel: 0, red: 8, green: 10, blue: 12, flags: 14 } as const;
export const XSizeHints = {
  sizeof: 80,
  flags: 0,
  x: 8,
  y: 12,
  width: 16,
  height: 20,
  min_width: 24,
  min_height: 28,
  width_inc: 40,
  height_inc: 44,
  base_width: 64,
  base_height: 68,
  win_gravity: 72,
} as const;
export const XWMHints = {
  sizeof: 56,
  flags: 0,
  input: 8,
  initial_state: 12,
  icon_window: 24,
  window_group: 48,
} as const;
export const XTextProperty = { sizeof: 32, value: 0, encoding: 8, format: 16, nitems: 24 } as const;
export const XModifierKeymap = { sizeof: 16, max_keypermod: 0, modifiermap: 8 } as const;
export const XImage = {
  sizeof: 136,
  width: 0,
  height: 4,
  xoffset: 8,
  format: 12,
  data: 16,
  byte_order: 24,
  bitmap_unit: 28,
  bitmap_bit_order: 32,
  bitmap_pad: 36,
  depth: 40,
  bytes_per_line: 44,
  bits_per_pixel: 48,
} as const;
export const Screen = { sizeof: 128, width: 24, height: 28, mwidth: 32, mheight: 36 } as const;
export const XRectangle = { sizeof: 8, x: 0, y: 2, width: 4, height: 6 } as const;
/** From Xlibint.h. Extension libraries are compiled against these offsets, so they cannot move. */
export const _XDisplay = { sizeof: 4720, buffer: 168, bufptr: 176, error_vec: 2464 } as const;
