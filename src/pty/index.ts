export { type ForkOptions, Pty, type PtyEvents, type PtyOptions, Signal } from "./pty.js";
