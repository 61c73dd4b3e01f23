// The second argument of an extension: what Perl's `urxvt::` package holds.

import type { Extension } from "./mod.d.ts";
import type { Rendition } from "./screen.d.ts";
import type { Store } from "./store.d.ts";
import type { Terminal } from "./terminal.d.ts";
import type {
  IdleWatcher,
  IoWatcher,
  ProcessWatcher,
  Timer,
  WatcherFactory,
} from "./watchers.d.ts";

/** Constants, rendition helpers, watchers, and facts about the extension and the process. */
export interface Package extends Renditions, Readonly<Record<ConstantName, number>> {
  /** The extension's name. */
  readonly name: string;
  /** The arguments given as `name<argument>` in the extension lists. */
  readonly argv: readonly string[];
  /** What the extension keeps from one run to the next. */
  readonly store: Store;
  /** The user's own extension folder. */
  readonly LIBDIR: string;
  /** The name that resources are looked up under. */
  readonly RESNAME: string;
  /** The class that resources are looked up under. */
  readonly RESCLASS: string;
  /** The program's name. */
  readonly RXVTNAME: string;
  /** The terminal that the extension was loaded for: its first argument. */
  readonly TERM: Terminal;
  /** What `term.option` takes for each boolean option, which is just its name. */
  readonly OPTION: Readonly<Record<string, string>>;
  /** How many built-in settings there are. `term.resource("+N")` is the one numbered N, from 0. */
  readonly NUM_RESOURCES: number;
  /** The time, in seconds since 1970. */
  readonly NOW: number;
  /** What fills the second cell of a wide character in cell text: U+FFFF. */
  readonly NOCHAR: string;
  /** The next `term.new` empties this, and calls each with its terminal before `init`. */
  readonly TERM_INIT: ((term: Terminal) => void)[];
  /** Like `TERM_INIT`, and after it, for functions written as extensions. */
  readonly TERM_EXT: Extension[];
  /**
   * Gives up, with a message. Up to `init` that keeps the terminal from opening; later it ends
   * only the extension. @scope none
   */
  fatal(message: string): never;
  /** Prints a line on the terminal's stderr, under the extension's name. @scope none */
  warn(message: string): void;
  /** The terminals of this process that have extensions. @scope terminals */
  termlist(): Terminal[];
  /** Makes a timer. */
  readonly timer: WatcherFactory<Timer>;
  /** Makes a watcher for a stream. */
  readonly iow: WatcherFactory<IoWatcher>;
  /** Makes an idle watcher. */
  readonly iw: WatcherFactory<IdleWatcher>;
  /** Makes a watcher for a process. */
  readonly pw: WatcherFactory<ProcessWatcher>;
}

/**
 * Renditions. As in urxvt, colour 0 is the default foreground, 1 the default background, and
 * `n + 2` is colour n of the palette. `RGB` makes a true colour.
 */
export interface Renditions {
  /** Plain text in the default colours. */
  readonly DEFAULT_RSTYLE: Rendition;
  /** The look of an overlay. */
  readonly OVERLAY_RSTYLE: Rendition;
  /** The bit for bold. */
  readonly RS_Bold: number;
  /** The bit for italic. */
  readonly RS_Italic: number;
  /** The bit for blinking. */
  readonly RS_Blink: number;
  /** The bit for reverse video. */
  readonly RS_RVid: number;
  /** The bit for underlining. */
  readonly RS_Uline: number;
  /** The bit that makes a cell look selected, in `highlightColor` if that is set. */
  readonly RS_Sel: number;
  /** The colour with these red, green and blue parts, each 0 to 255. */
  RGB(red: number, green: number, blue: number): number;
  /** The foreground colour. */
  GET_BASEFG(rendition: Rendition): number;
  /** The background colour. */
  GET_BASEBG(rendition: Rendition): number;
  /** The rendition with another foreground. */
  SET_FGCOLOR(rendition: Rendition, color: number): Rendition;
  /** The rendition with another background. */
  SET_BGCOLOR(rendition: Rendition, color: number): Rendition;
  /** The rendition with both colours replaced. */
  SET_COLOR(rendition: Rendition, foreground: number, background: number): Rendition;
  /** The five bits that are kept for extensions, 0 at first. */
  GET_CUSTOM(rendition: Rendition): number;
  /** The rendition with those five bits replaced. */
  SET_CUSTOM(rendition: Rendition, value: number): Rendition;
  /**
   * Reads a description such as "Bold Uline fg3 bg0" (`-Bold` clears a bit). Gives the style bits,
   * the colours as `SET_COLOR` takes them, and the words that it did not know.
   */
  rend2mask(
    description: string,
    mask?: number,
  ): [mask: number, fg: number | undefined, bg: number | undefined, failed: string[]];
}

/** The numeric constants: X's masks and event types, private modes, and pty events. */
export type ConstantName =
  | "CurrentTime"
  | "ShiftMask"
  | "LockMask"
  | "ControlMask"
  | "Mod1Mask"
  | "Mod2Mask"
  | "Mod3Mask"
  | "Mod4Mask"
  | "Mod5Mask"
  | "Button1Mask"
  | "Button2Mask"
  | "Button3Mask"
  | "Button4Mask"
  | "Button5Mask"
  | "AnyModifier"
  | "NoEventMask"
  | "KeyPressMask"
  | "KeyReleaseMask"
  | "ButtonPressMask"
  | "ButtonReleaseMask"
  | "EnterWindowMask"
  | "LeaveWindowMask"
  | "PointerMotionMask"
  | "PointerMotionHintMask"
  | "Button1MotionMask"
  | "Button2MotionMask"
  | "Button3MotionMask"
  | "Button4MotionMask"
  | "Button5MotionMask"
  | "ButtonMotionMask"
  | "KeymapStateMask"
  | "ExposureMask"
  | "VisibilityChangeMask"
  | "StructureNotifyMask"
  | "ResizeRedirectMask"
  | "SubstructureNotifyMask"
  | "SubstructureRedirectMask"
  | "FocusChangeMask"
  | "PropertyChangeMask"
  | "ColormapChangeMask"
  | "OwnerGrabButtonMask"
  | "KeyPress"
  | "KeyRelease"
  | "ButtonPress"
  | "ButtonRelease"
  | "MotionNotify"
  | "EnterNotify"
  | "LeaveNotify"
  | "FocusIn"
  | "FocusOut"
  | "KeymapNotify"
  | "Expose"
  | "GraphicsExpose"
  | "NoExpose"
  | "VisibilityNotify"
  | "CreateNotify"
  | "DestroyNotify"
  | "UnmapNotify"
  | "MapNotify"
  | "MapRequest"
  | "ReparentNotify"
  | "ConfigureNotify"
  | "ConfigureRequest"
  | "GravityNotify"
  | "ResizeRequest"
  | "CirculateNotify"
  | "CirculateRequest"
  | "PropertyNotify"
  | "SelectionClear"
  | "SelectionRequest"
  | "SelectionNotify"
  | "ColormapNotify"
  | "ClientMessage"
  | "MappingNotify"
  | "PrivMode_132"
  | "PrivMode_132OK"
  | "PrivMode_rVideo"
  | "PrivMode_relOrigin"
  | "PrivMode_Screen"
  | "PrivMode_Autowrap"
  | "PrivMode_aplCUR"
  | "PrivMode_aplKP"
  | "PrivMode_HaveBackSpace"
  | "PrivMode_BackSpace"
  | "PrivMode_ShiftKeys"
  | "PrivMode_VisibleCursor"
  | "PrivMode_MouseX10"
  | "PrivMode_MouseX11"
  | "PrivMode_scrollBar"
  | "PrivMode_TtyOutputInh"
  | "PrivMode_Keypress"
  | "PrivMode_smoothScroll"
  | "PrivMode_vt52"
  | "PrivMode_LFNL"
  | "PrivMode_MouseBtnEvent"
  | "PrivMode_MouseAnyEvent"
  | "PrivMode_BracketPaste"
  | "PrivMode_ExtMouseUTF8"
  | "PrivMode_ExtMouseUrxvt"
  | "PrivMode_ExtMouseSGR"
  | "PrivMode_BlinkingCursor"
  | "PrivMode_mouse_report"
  | "PrivMode_Default"
  | "EV_NONE"
  | "EV_READ"
  | "EV_WRITE";
