import { VERSION } from "../../setup/package-root.js";
import { languageInfo } from "./language-info.js";
import { PROTOCOL_VERSION, type JsonObject } from "./message.js";

export function kernelInfo(): JsonObject {
  return {
    status: "ok",
    protocol_version: PROTOCOL_VERSION,
    implementation: "splinebook",
    implementation_version: VERSION,
    language_info: languageInfo(),
    banner: `Splinebook ${VERSION}: TypeScript on Node ${process.versions.node}`,
    help_links: [],
    debugger: false,
  };
}
