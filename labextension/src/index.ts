import type { JupyterFrontEnd, JupyterFrontEndPlugin } from "@jupyterlab/application";
import { IThemeManager } from "@jupyterlab/apputils";
import { IRenderMimeRegistry } from "@jupyterlab/rendermime";

import { FIGURE_MIME_TYPE } from "../../kernel/figures/spec/format.js";
import { FigureRenderer } from "./figure-renderer.js";

/** A full plug-in, since a MIME extension could reach neither the theme manager nor a kernel. */
const figures: JupyterFrontEndPlugin<void> = {
  id: "splinebook-labextension:figures",
  description: "Draws Splinebook figures in cell outputs.",
  autoStart: true,
  requires: [IRenderMimeRegistry],
  optional: [IThemeManager],
  activate(_app: JupyterFrontEnd, registry: IRenderMimeRegistry, themes: IThemeManager | null): void {
    registry.addFactory({
      // Untrusted notebooks draw too: the data is validated, and none of its text becomes markup.
      safe: true,
      mimeTypes: [FIGURE_MIME_TYPE],
      // Ahead of the SVG and the text in the same output.
      defaultRank: 0,
      createRenderer: () => new FigureRenderer(themes),
    });
  },
};

export default figures;
