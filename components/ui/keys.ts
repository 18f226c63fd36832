type Keystroke = Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "shiftKey" | "altKey">;

/**
 * A keystroke's name, such as `Mod+Shift+z`. `Mod` is Ctrl or Cmd. Ctrl with Alt is AltGr, with which many keyboards
 * type ordinary characters, so it is no modifier.
 */
export function chordOf({ key, ctrlKey, metaKey, shiftKey, altKey }: Keystroke): string {
  const mod = (ctrlKey && !altKey) || metaKey ? "Mod+" : "";
  return `${mod}${shiftKey ? "Shift+" : ""}${key.length === 1 ? key.toLowerCase() : key}`;
}

export function typesCharacter(stroke: Keystroke): boolean {
  return [...stroke.key].length === 1 && !chordOf(stroke).startsWith("Mod+");
}

/** How this computer writes Ctrl or Cmd with a key. */
export function shortcutLabel(key: string): string {
  return /Mac|iPhone|iPad/.test(navigator.userAgent) ? `⌘${key}` : `Ctrl+${key}`;
}
