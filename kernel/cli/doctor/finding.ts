/** A note is worth knowing, but only a fault fails the command. */
export type Finding =
  { level: "ok"; text: string } | { level: "note" | "fault"; text: string; remedy: string };

export function ok(text: string): Finding {
  return { level: "ok", text };
}

export function note(text: string, remedy: string): Finding {
  return { level: "note", text, remedy };
}

export function fault(text: string, remedy: string): Finding {
  return { level: "fault", text, remedy };
}

/** A path as it must be typed in a remedy's command. */
export function shellWord(path: string): string {
  return /^[\w@%+=:,./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
