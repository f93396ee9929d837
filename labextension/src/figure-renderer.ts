import type { IThemeManager } from "@jupyterlab/apputils";
import type { IRenderMime } from "@jupyterlab/rendermime";
import { Widget } from "@lumino/widgets";

import { chartsOf } from "../../kernel/figures/spec/charts.js";
import { FIGURE_MIME_TYPE } from "../../kernel/figures/spec/format.js";
import { parseFigure } from "../../kernel/figures/spec/schema.js";
import { ChartView } from "./chart/chart-view.js";
import { fallback } from "./fallback.js";

/** One figure output: a view for each panel, or a message and the static forms. */
export class FigureRenderer extends Widget implements IRenderMime.IRenderer {
  readonly #themes: IThemeManager | null;
  #views: ChartView[] = [];

  constructor(themes: IThemeManager | null) {
    super();
    this.addClass("splinebook-figure");
    this.#themes = themes;
    themes?.themeChanged.connect(this.#restyle);
  }

  /** JupyterLab calls this again when a display is updated. Views draw later, once they have a size. */
  renderModel({ data }: IRenderMime.IMimeModel): Promise<void> {
    const fail = (error: unknown): void => this.#show([], [fallback(error, data)]);
    try {
      const views = chartsOf(parseFigure(data[FIGURE_MIME_TYPE])).map((chart) => new ChartView(chart, fail));
      const nodes = views.map((view) => view.node);
      this.#show(views, nodes);
    } catch (error) {
      fail(error);
    }
    return Promise.resolve();
  }

  override dispose(): void {
    if (this.isDisposed) return;
    this.#themes?.themeChanged.disconnect(this.#restyle);
    this.#show([], []);
    super.dispose();
  }

  #show(views: ChartView[], nodes: HTMLElement[]): void {
    for (const view of this.#views) view.dispose();
    this.#views = views;
    this.node.replaceChildren(...nodes);
  }

  readonly #restyle = (): void => {
    for (const view of this.#views) view.refresh();
  };
}
