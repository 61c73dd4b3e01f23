// Remembers which extensions did nothing at their last start but get ready for keys and clicks. No
// window needs to wait for those. This is a cache: it decides when code starts, and never whether.

import type { Config } from "../../config/mod.ts";
import { isFile } from "../../system/files.ts";

/** The hooks that nothing but a key or a click sets off. */
const INPUT_HOOK =
  /^(action|\w+Command|keyPress|keyRelease|button\w+|motionNotify|\w+Popup|sel[A-Z]\w+|ttPaste)$/;
/** The members that have the same effect before and after the window opens. */
const TIMELESS =
  /^(bindAction|parseKeysym|hooks\.unlisten|Mod\w+Mask|X\w*Keysym\w*|settings\.asWritten|locale\w+)$/;

/** An extension, as one terminal asks for it. */
export interface Occasion {
  readonly env: Readonly<Record<string, string>>;
  readonly config: Config;
  readonly name: string;
  readonly path: string;
  readonly argv: readonly string[];
}

/** What a start depended on, and how that was. */
interface Habit {
  readonly files: readonly string[];
  readonly resources: readonly string[];
  readonly state: string;
}

function fileFor({ env: { XDG_CACHE_HOME, HOME }, name }: Occasion): string | undefined {
  const cache = XDG_CACHE_HOME?.startsWith("/") ? XDG_CACHE_HOME : HOME && `${HOME}/.cache`;
  return cache ? `${cache}/dxvt/starts/${name}.json` : undefined;
}

/** A hash of the files would be surer, and cost a start more than all the rest. */
function stateOf({ config, path, argv }: Occasion, { files, resources }: Omit<Habit, "state">) {
  const stamps = [path, ...files].map((file) => {
    const { ino, size, ctime } = Deno.statSync(file);
    return [ino, size, ctime?.getTime()];
  });
  return JSON.stringify([stamps, argv, resources.map((name) => config.resource(name))]);
}

/** Whether this same code, with the same settings, only waited for input when it last started. */
export function onlyAwaitsInput(occasion: Occasion): boolean {
  const file = fileFor(occasion);
  if (!file || !isFile(file)) return false;
  try {
    const habit = JSON.parse(Deno.readTextFileSync(file)) as Habit;
    return habit.state === stateOf(occasion, habit);
  } catch {
    return false;
  }
}

/** Follows the calls of one start. */
export class StartRecord {
  readonly #occasion: Occasion;
  readonly #files: readonly string[];
  readonly #resources = new Set<string>();
  #listens = false;
  #doesMore = false;

  constructor(occasion: Occasion, files: readonly string[]) {
    this.#occasion = occasion;
    this.#files = files;
  }

  /** Takes note of a call that has succeeded. */
  note(member: string, [first]: readonly unknown[]): void {
    if (member === "hooks.listen" && INPUT_HOOK.test(first as string)) this.#listens = true;
    else if (member.startsWith("xResource") && this.#resources.size < 1000) {
      this.#resources.add((first as string).replace(/^%(?=\.|$)/, this.#occasion.name));
    } else this.#doesMore ||= !TIMELESS.test(member);
  }

  /** Keeps what has been learnt, if there is a cache to keep it in. */
  save(): void {
    const file = fileFor(this.#occasion);
    if (!file) return;
    try {
      if (this.#doesMore || !this.#listens) return Deno.removeSync(file);
      if (onlyAwaitsInput(this.#occasion)) return;
      const used = { files: this.#files, resources: [...this.#resources] };
      Deno.mkdirSync(file.replace(/\/[^/]*$/, ""), { recursive: true, mode: 0o700 });
      Deno.writeTextFileSync(
        file,
        JSON.stringify({ ...used, state: stateOf(this.#occasion, used) }),
      );
    } catch {
      // Then the next window waits for it, too.
    }
  }
}
