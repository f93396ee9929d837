import { escapeMarkup } from "../spec/markup.js";
import { pixels, type Attributes } from "../spec/shapes.js";

export const FONT_SIZE = 11;

/** `content` is markup; attribute values are text. */
export function element(tag: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes)
    .map(([name, value]) => {
      if (value === undefined) return "";
      return ` ${name}="${typeof value === "number" ? pixels(value) : escapeMarkup(value)}"`;
    })
    .join("");
  return content === undefined ? `<${tag}${written}/>` : `<${tag}${written}>${content}</${tag}>`;
}

export function caption(
  text: string,
  x: number,
  y: number,
  anchor: "start" | "middle" | "end",
  more: Attributes = {},
): string {
  return element("text", { x, y, "text-anchor": anchor, ...more }, escapeMarkup(text));
}

/** In ems. The viewer's font is unknown, so these suit a wide one. */
function characterWidth(character: string): number {
  if (character > "\u2e7f" || "MWmw@%…".includes(character)) return 1;
  if (" ,.:;'|ijlftr".includes(character)) return 0.36;
  return /\p{Lu}/u.test(character) ? 0.72 : 0.63;
}

export function textWidth(text: string, size = FONT_SIZE): number {
  return size * Array.from(text).reduce((sum, character) => sum + characterWidth(character), 0);
}

/** As much of the text as fits in `room` pixels. */
export function fitted(text: string, room: number, size: number): string {
  if (textWidth(text, size) <= room) return text;
  let kept = "";
  let left = room / size - characterWidth("…");
  for (const character of text) {
    left -= characterWidth(character);
    if (left < 0) break;
    kept += character;
  }
  return `${kept}…`;
}
