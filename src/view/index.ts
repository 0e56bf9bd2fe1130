import { GlassTerminal } from "./element.js";

export type { ExitStatus, Role } from "../remote/messages.js";
export type { ViewerState } from "../remote/viewer.js";
export { Connection } from "./connection.js";
export {
  type Drawn,
  type Highlight,
  Renderer,
  type RendererEvents,
  type RendererOptions,
  type RendererSettings,
} from "./render/renderer.js";
export { GlassTerminal };

// A server or a worker has no elements, and a page may load two copies of this module.
if (globalThis.customElements && !customElements.get("glass-terminal")) {
  customElements.define("glass-terminal", GlassTerminal);
}
