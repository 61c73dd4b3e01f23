// What painting needs to know of a connection to an X server.

/** An open display. */
export interface Connection {
  readonly pointer: Deno.PointerValue;
  readonly screen: number;
  readonly root: number;
  /** Once true, no request may be made. */
  readonly lost: boolean;
}
