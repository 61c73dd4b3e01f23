// The user's settings that the emulator reads.

/** Named as the resources are. The emulator keeps the object and reads it live. */
export interface EmulatorSettings {
  /** Rows of scrollback. A change takes effect with `resize`. */
  readonly saveLines: number;
  /** Lets programs read the screen and titles back, and move and resize the window. */
  readonly insecure: boolean;
  /** Lets programs read the selections, even without `insecure`. */
  readonly clipboardRead: boolean;
  readonly termName: string;
  /** What ENQ answers, with its escapes already decoded. */
  readonly answerbackString?: string;
  /** What ends a word, besides white space. */
  readonly cutchars?: string;
  readonly pastableTabs: boolean;
  readonly tripleclickwords: boolean;
  /** "auto", "always" or "never". */
  readonly rewrapMode: string;
  readonly secondaryScreen: boolean;
  readonly secondaryScroll: boolean;
  readonly secondaryWheel: boolean;
  readonly scrollTtyOutput: boolean;
  readonly scrollTtyKeypress: boolean;
  readonly scrollWithBuffer: boolean;
  readonly scrollBar: boolean;
  readonly intensityStyles: boolean;
  readonly cursorBlink: boolean;
  readonly cursorUnderline: boolean;
  readonly cursorShape?: "block" | "underline" | "bar";
  readonly meta8: boolean;
}

/** The settings that a private mode switches, through `EmulatorHost.setOption`. */
export type SwitchableSetting =
  | "scrollBar"
  | "scrollTtyOutput"
  | "scrollTtyKeypress"
  | "intensityStyles";
