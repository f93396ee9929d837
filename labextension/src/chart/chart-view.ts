import type { Chart, Mark } from "../../../kernel/figures/spec/chart.js";
import { element } from "../dom.js";
import { pageTheme } from "../theme.js";
import { layoutOf } from "./layout.js";
import { legend } from "./legend.js";
import { CONFIG, loadPlotly, type Plotly } from "./plotly.js";
import { tracesOf } from "./traces.js";

/** The wheel scrolls the notebook. With Ctrl or ⌘, which is also how a pinch arrives, it zooms. */
function keepWheelForPage(event: WheelEvent): void {
  if (!event.ctrlKey && !event.metaKey) event.stopPropagation();
}

/** One panel: its heading, its legend, and a plot that is drawn whenever it has a new width. */
export class ChartView {
  readonly node: HTMLElement;
  readonly #chart: Chart;
  readonly #onError: (error: unknown) => void;
  readonly #plot = element("div", "plot");
  readonly #hidden = new Set<Mark>();
  readonly #observer = new ResizeObserver((entries) => this.#resized(entries));
  #plotly: Plotly | undefined;
  /** Zero in a hidden tab, and in a cell that a windowed notebook has put away. */
  #width = 0;
  #drawnWidth = 0;
  #stale = true;
  #drawing = false;
  #disposed = false;

  constructor(chart: Chart, onError: (error: unknown) => void) {
    this.#chart = chart;
    this.#onError = onError;

    const title = element("span", "title", chart.title);
    title.title = chart.title;
    const heading = element("div", "heading", title, " ", element("span", "subtitle", chart.subtitle));
    const entries = legend(chart.legend, (marks, shown) => this.#toggle(marks, shown));
    // The height is fixed before anything is drawn, so the notebook does not jump.
    const frame = element("div", "frame", this.#plot);
    frame.style.height = `${chart.height}px`;
    frame.addEventListener("wheel", keepWheelForPage, { capture: true, passive: true });

    this.node = element("div", "chart", heading, entries, frame);
    this.node.setAttribute("role", "figure");
    this.node.setAttribute("aria-label", [chart.title, chart.subtitle].filter(Boolean).join(": "));
    this.#observer.observe(frame);
  }

  /** Draws again: now, or when the view is next shown. */
  refresh(): void {
    this.#stale = true;
    void this.#draw();
  }

  dispose(): void {
    this.#disposed = true;
    this.#observer.disconnect();
    if (!this.#drawing) this.#plotly?.purge(this.#plot);
  }

  #toggle(marks: Mark[], shown: boolean): void {
    for (const mark of marks) {
      if (shown) this.#hidden.delete(mark);
      else this.#hidden.add(mark);
    }
    this.refresh();
  }

  #resized(entries: ResizeObserverEntry[]): void {
    this.#width = Math.floor(entries[entries.length - 1].contentRect.width);
    void this.#draw();
  }

  #needsDrawing(): boolean {
    return !this.#disposed && this.#width > 0 && (this.#stale || this.#width !== this.#drawnWidth);
  }

  /** One drawing runs at a time, and changes that come meanwhile are drawn together after it. */
  async #draw(): Promise<void> {
    if (this.#drawing || !this.#needsDrawing()) return;
    this.#drawing = true;
    try {
      this.#plotly ??= await loadPlotly();
      while (this.#needsDrawing()) {
        this.#stale = false;
        this.#drawnWidth = this.#width;
        const theme = pageTheme();
        const traces = tracesOf(this.#chart, this.#hidden, theme);
        await this.#plotly.react(this.#plot, traces, layoutOf(this.#chart, this.#width, theme), CONFIG);
      }
    } catch (error) {
      if (!this.#disposed) this.#onError(error);
    } finally {
      this.#drawing = false;
      if (this.#disposed) this.#plotly?.purge(this.#plot);
    }
  }
}
