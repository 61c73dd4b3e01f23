// Reads the three sequences by which programs ask for a notification.

/** Either part may be empty, but not both. */
export interface Notification {
  title: string;
  body: string;
}

const MAX_LENGTH = 1024;

/** Controls, and the marks that would show text in another order than it was written in. */
const UNPRINTABLE = /(?!\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

function notification(title: string, body: string): Notification | undefined {
  [title, body] = [title, body].map((text) =>
    text.slice(0, MAX_LENGTH).toWellFormed().replace(UNPRINTABLE, " ").trim()
  );
  return title || body ? { title, body } : undefined;
}

function fromBase64(text: string): string {
  try {
    return new TextDecoder().decode(Uint8Array.fromBase64(text));
  } catch {
    return "";
  }
}

/** One terminal's sequences. kitty's may bring a notification in several. */
export class NotificationReader {
  #draft?: { id: string; parts: Record<"title" | "body", { text: string; encoded: string }> };

  /** The notification that `OSC op ; args` asks for, or completes. */
  read(op: number, args: string): Notification | undefined {
    // After a number, OSC 9 is one of ConEmu's commands, such as a progress bar's.
    if (op === 9) return /^\d+(;|$)/.test(args) ? undefined : notification("", args);
    if (op === 99) return this.#readKitty(args);
    const [, title, body = ""] = op === 777 && /^notify;([^;]*)(?:;(.*))?$/s.exec(args) || [];
    return title === undefined ? undefined : notification(title, body);
  }

  #readKitty(args: string): Notification | undefined {
    const [, metadata, payload] = /^([^;]{0,4096});(.*)$/s.exec(args) ?? [];
    if (metadata === undefined) return undefined;
    const keys = new Map(metadata.split(":").map((pair) => pair.split("=") as [string, string]));
    const [id, kind] = [keys.get("i") ?? "", keys.get("p") ?? "title"];
    if (["?", "alive", "close"].includes(kind)) return undefined;
    if (this.#draft?.id !== id) {
      const empty = { text: "", encoded: "" };
      this.#draft = { id, parts: { title: { ...empty }, body: { ...empty } } };
    }
    const { parts } = this.#draft;
    if (kind === "title" || kind === "body") {
      const part = parts[kind];
      const field = keys.get("e") === "1" ? "encoded" : "text";
      // A multiple of four, so that base64 is cut between its groups.
      part[field] = (part[field] + payload).slice(0, 4 * MAX_LENGTH);
    }
    if (keys.get("d") === "0") return undefined;
    this.#draft = undefined;
    // Chunks may be padded one by one, or split anywhere.
    const [title, body] = [parts.title, parts.body].map(({ text, encoded }) =>
      text + encoded.split(/(?<==)(?!=)/).map(fromBase64).join("")
    );
    return notification(title, body);
  }
}
