import type { IRenderMime } from "@jupyterlab/rendermime";

import { element } from "./dom.js";

type Bundle = IRenderMime.IMimeModel["data"];

/** Notebook files may split text into lines. */
function textOf(value: Bundle[string]): string {
  const lines: unknown[] = Array.isArray(value) ? value : [value];
  return lines.filter((line) => typeof line === "string").join("");
}

/** Says why a figure cannot be drawn, above the SVG that came with it, or else its text. */
export function fallback(error: unknown, bundle: Bundle): HTMLElement {
  const cause = error instanceof Error ? error.message : String(error);
  const message = element("p", "message", `This figure cannot be shown interactively: ${cause}.`);
  message.setAttribute("role", "status");

  const plain = textOf(bundle["text/plain"]);
  const text = element("pre", "text", plain);
  const svg = textOf(bundle["image/svg+xml"]);
  if (svg === "") return element("div", "fallback", message, text);

  // As an image, an SVG runs no script and loads nothing, so an untrusted one is safe.
  const image = element("img", "image");
  image.alt = plain;
  image.onerror = (): void => image.replaceWith(text);
  // encodeURIComponent throws on half a surrogate pair.
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg.replace(/\p{Cs}/gu, "\ufffd"))}`;
  return element("div", "fallback", message, image);
}
