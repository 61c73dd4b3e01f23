// Where dxvt keeps what extensions store and what they have said.

type Environment = Readonly<Record<string, string | undefined>>;

/** The folder `kind` below dxvt's state, or an error that says why there is none. */
export function stateFolder({ XDG_STATE_HOME, HOME }: Environment, kind: "store" | "log"): string {
  const base = XDG_STATE_HOME?.startsWith("/") ? XDG_STATE_HOME : HOME && `${HOME}/.local/state`;
  if (!base) throw new Error("neither HOME nor XDG_STATE_HOME is set; set one");
  return `${base}/dxvt/${kind}`;
}
