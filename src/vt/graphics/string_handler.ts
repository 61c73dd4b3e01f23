// How the parser streams a control string to whatever takes it.

/** Takes the body of one DCS or APC. */
export interface StringHandler {
  /** More of the body. The bytes are valid only during the call. */
  put(bytes: Uint8Array, start: number, end: number): void;
  /** The string is over: by its terminator if `complete`, or else cancelled. */
  end(complete: boolean): void;
}
