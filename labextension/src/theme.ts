import { DARK, LIGHT, type Theme } from "../../kernel/figures/spec/style.js";

export interface PageTheme extends Theme {
  font: string;
}

/** The colours that suit JupyterLab's present theme, on its own background and in its own font. */
export function pageTheme(): PageTheme {
  const base = document.body.dataset.jpThemeLight === "false" ? DARK : LIGHT;
  const style = getComputedStyle(document.body);
  const variable = (name: string): string => style.getPropertyValue(name).trim();
  return {
    ...base,
    ground: variable("--jp-layout-color0") || base.ground,
    font: variable("--jp-ui-font-family") || "sans-serif",
  };
}
