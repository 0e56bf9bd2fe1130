/** The view adds the theme's colours to the first rule. */
export const STYLES = `
:host {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  overflow: hidden;
  font: 15px ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", "Liberation Mono", monospace;
  color: var(--glass-foreground);
  background: var(--glass-background);
}
:host([hidden]), [hidden] { display: none; }
.box {
  --scrollbar: 12px;
  height: 100%;
  contain: strict;
  direction: ltr;
  -webkit-user-select: none;
  user-select: none;
}
.box > *, .screen > * { position: absolute; }
.screen { inset: 0 var(--scrollbar) 0 0; cursor: text; }
.screen > *, .target { pointer-events: none; }
canvas { max-width: 100%; max-height: 100%; object-fit: contain; object-position: 0 0; }
textarea {
  width: 1px;
  height: 1em;
  margin: 0;
  padding: 0;
  border: 0;
  /* Safari on iOS zooms in on a field whose font is smaller. */
  font-size: 16px;
  white-space: pre;
  opacity: 0;
  resize: none;
  overflow: hidden;
  -webkit-user-select: text;
  user-select: text;
}
.covering textarea { width: 100%; height: 100%; translate: none !important; pointer-events: auto; }
.preedit {
  border-right: 2px solid;
  white-space: pre;
  text-decoration: underline;
  background: var(--glass-background);
}
.scrollbar { inset: 0 0 0 auto; width: var(--scrollbar); touch-action: none; }
.thumb {
  position: absolute;
  inset: 0 2px auto 3px;
  border-radius: 4px;
  background: currentColor;
  opacity: 0.35;
  pointer-events: none;
  forced-color-adjust: none;
}
.scrollbar:hover .thumb { opacity: 0.6; }
.target, button {
  padding: 4px 10px;
  border: 0;
  border-radius: 6px;
  font: 13px system-ui, sans-serif;
  color: var(--glass-background);
  background: var(--glass-foreground);
}
.target { max-width: 80%; max-height: 40%; overflow: hidden; overflow-wrap: anywhere; }
button { min-width: 72px; min-height: 44px; font-size: 16px; }
.spoken { width: 1px; height: 1px; contain: strict; white-space: pre; opacity: 0; }
.probe { visibility: hidden; white-space: pre; }
`;
