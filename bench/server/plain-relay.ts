/** The baseline for a key's echo: bytes between a WebSocket and a pty, and nothing else. */
import type { AddressInfo } from "node:net";
import nodePty from "@lydell/node-pty";
import { WebSocketServer } from "ws";

const server = new WebSocketServer({ host: "127.0.0.1", port: 0 }, () => {
  console.log(`ws://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
server.once("connection", (socket) => {
  const pty = nodePty.spawn("cat", [], { encoding: null });
  pty.onData((bytes) => socket.send(bytes));
  socket.on("message", (bytes: Buffer) => pty.write(bytes));
});
