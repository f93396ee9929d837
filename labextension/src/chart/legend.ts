import type { LegendEntry, Mark } from "../../../kernel/figures/spec/chart.js";
import { SWATCH_WIDTH, swatchPath } from "../../../kernel/figures/spec/shapes.js";
import { LIGHT, type Theme } from "../../../kernel/figures/spec/style.js";
import { element } from "../dom.js";

const SVG = "http://www.w3.org/2000/svg";
const SWATCH_HEIGHT = 14;
/** The swatches are the page's own elements, so they follow its theme through CSS. */
const THEME: Theme = { ...LIGHT, ground: "var(--jp-layout-color0)", muted: "currentColor" };

function swatch(sample: Mark): SVGElement {
  const path = document.createElementNS(SVG, "path");
  for (const [name, value] of Object.entries(swatchPath(sample, [0, SWATCH_HEIGHT / 2], THEME))) {
    if (value !== undefined) path.setAttribute(name, String(value));
  }
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("width", String(SWATCH_WIDTH));
  svg.setAttribute("height", String(SWATCH_HEIGHT));
  svg.setAttribute("aria-hidden", "true");
  svg.append(path);
  return svg;
}

/** A row of buttons that show and hide marks. Unlike plotly's legend, it wraps and takes the keyboard. */
export function legend(
  entries: LegendEntry[],
  onToggle: (marks: Mark[], shown: boolean) => void,
): HTMLElement {
  const buttons = entries.map(({ label, sample, marks }) => {
    const button = element("button", "entry", ...(sample ? [swatch(sample)] : []), label);
    button.setAttribute("aria-pressed", "true");
    const toggle = (): void => {
      const shown = button.getAttribute("aria-pressed") !== "true";
      button.setAttribute("aria-pressed", String(shown));
      onToggle(marks, shown);
    };
    button.addEventListener("click", toggle);
    return button;
  });
  const row = element("div", "legend", ...buttons);
  row.setAttribute("role", "group");
  row.setAttribute("aria-label", "Show or hide");
  return row;
}
