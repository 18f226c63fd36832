import { Parser } from "saxen";

export type Attributes = Record<string, string | undefined>;

interface Listeners {
  open?(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Elements are named without their namespace's prefix, which writers choose freely. */
export function walkXml(xml: string, { open, text, close }: Listeners): void {
  const local = (name: string) => name.slice(name.indexOf(":") + 1);
  const parser = new Parser();
  parser.on("openTag", (name, attributes) => open?.(local(name), attributes));
  parser.on("closeTag", (name) => close?.(local(name)));
  parser.on("text", (content) => text?.(unescapeXml(content)));
  parser.on("cdata", (content) => text?.(content));
  parser.parse(xml);
}

/** The attributes of each element of that name, inside `parent` if one is given. */
export function elementsOf(xml: string, name: string, parent?: string): Attributes[] {
  const found: Attributes[] = [];
  let isInside = parent === undefined;
  walkXml(xml, {
    open(element, attributes) {
      if (element === parent) isInside = true;
      if (element !== name || !isInside) return;
      const entries = Object.entries(attributes()).map(([key, value = ""]) => [
        key.split(":").at(-1),
        unescapeXml(value),
      ]);
      found.push(Object.fromEntries(entries));
    },
    close(element) {
      if (element === parent) isInside = false;
    },
  });
  return found;
}

/** XML cannot hold control characters, so a workbook writes them like `_x000D_`. */
export function escapeText(text: string): string {
  return text.replace(/[&<>"]|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=x[\dA-Fa-f]{4})/gu, (character) => {
    const code = character.charCodeAt(0);
    return '&<>"'.includes(character) ? `&#${code};` : `_x${code.toString(16).padStart(4, "0")}_`;
  });
}

export function unescapeText(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** The library's own decoder cuts a character beyond U+FFFF, such as an emoji, to 16 bits. */
function unescapeXml(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(
    /&(?:#(\w+)|(amp|lt|gt|quot|apos));/g,
    (_, code, name) => ENTITIES[name] ?? String.fromCodePoint(Number(`0${code}`)),
  );
}
