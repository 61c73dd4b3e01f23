// A terminal's key bindings, and the rule by which a key press picks one.

import { type KeyChord, parseKeyChord } from "./key_chord.ts";

/** What a binding does. */
export type KeyAction =
  /** Send `text` to the child. */
  | { readonly kind: "string"; readonly text: string }
  /** Treat `text` as the child's output. */
  | { readonly kind: "command"; readonly text: string }
  /** Do what the key would do without any binding. */
  | { readonly kind: "builtin" }
  /** Send the key's own code, even if the terminal has a use for the key. */
  | { readonly kind: "builtin-string" }
  /** `NAME:text`, for the extension of that name. `perl:` and `eval:` come this way too. */
  | { readonly kind: "extension"; readonly name: string; readonly text: string };

/** Between bindings of the same chord, `runtime` beats `user`, which beats `default`. */
export type BindingRank = "default" | "user" | "runtime";

/** One binding. */
export interface KeyBinding extends KeyChord {
  /** The chord as it was written. */
  readonly key: string;
  /** The action as it was written. */
  readonly text: string;
  readonly action: KeyAction;
  readonly rank: BindingRank;
  /** Where it was set, or by whom. */
  readonly source: string;
}

/** Reads an action. Text that starts with no `prefix:` is a string to send. */
export function parseKeyAction(action: string): KeyAction {
  const name = /^([\w.-]+):/.exec(action)?.[1];
  if (name === undefined) return { kind: "string", text: action };
  const text = action.slice(name.length + 1);
  if (name === "string" || name === "command") return { kind: name, text };
  if (name === "builtin" || name === "builtin-string") return { kind: name };
  return { kind: "extension", name, text };
}

/** An action that an extension runs. */
export type ExtensionAction = Extract<KeyAction, { kind: "extension" }>;

/** The extension that `NAME:ACTION` or `perl:NAME:ACTION` is for. */
export function addressee({ name, text }: ExtensionAction): string {
  return name === "perl" ? text.split(":", 1)[0] : name;
}

const RANKS: readonly BindingRank[] = ["default", "user", "runtime"];

function precedence({ modifiers, rank }: KeyBinding): number {
  let count = 0;
  for (let bits = modifiers; bits; bits &= bits - 1) count++;
  return count * RANKS.length + RANKS.indexOf(rank);
}

/** The bindings of one terminal. */
export class KeyBindings {
  /** Each list has the binding that should win first. */
  readonly #byKeysym = new Map<number, KeyBinding[]>();

  /**
   * Binds the chord `key`, hiding any earlier binding of it until this one is removed.
   * Throws a `SyntaxError` for a bad chord.
   */
  add(key: string, text: string, rank: BindingRank, source: string): KeyBinding {
    const binding = {
      ...parseKeyChord(key),
      key,
      text,
      action: parseKeyAction(text),
      rank,
      source,
    };
    const rivals = [binding, ...this.#byKeysym.get(binding.keysym) ?? []];
    this.#byKeysym.set(binding.keysym, rivals.sort((a, b) => precedence(b) - precedence(a)));
    return binding;
  }

  /** Takes back a binding that {@link add} or {@link all} gave. */
  remove(binding: KeyBinding): void {
    const rest = this.#byKeysym.get(binding.keysym)?.filter((each) => each !== binding);
    if (rest?.length) this.#byKeysym.set(binding.keysym, rest);
    else this.#byKeysym.delete(binding.keysym);
  }

  /**
   * The binding for a key press: of those whose modifiers are all held, the one with the most.
   * `held` comes from `heldModifiers`. A `builtin` result means that the key counts as unbound.
   * A binding that is not `usable` is passed over.
   */
  lookup(
    keysym: number,
    held: number,
    usable: (binding: KeyBinding) => boolean = () => true,
  ): KeyBinding | undefined {
    const rivals = this.#byKeysym.get(keysym);
    if (rivals === undefined) return undefined;
    for (let i = 0; i < rivals.length; i++) {
      if ((rivals[i].modifiers & ~held) === 0 && usable(rivals[i])) return rivals[i];
    }
    return undefined;
  }

  /** Every binding, hidden ones too. */
  all(): KeyBinding[] {
    return [...this.#byKeysym.values()].flat();
  }
}
