// Run `npm run build`, and then `node examples/express/server.js`.
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import express from "express";
import { Terminal } from "glasstty";
import { Pty } from "glasstty/pty";
import { SessionServer } from "glasstty/server";

const sessions = new SessionServer({
  basePath: "/terminals",
  // Anyone may watch the log. The shell needs the token in its link, which gives `role`.
  authorize: ({ session, role }) => (session.name === "log" ? "watcher" : role),
});

// A terminal with no pty, which the app writes to.
const log = new Terminal({ cols: 80, rows: 12 });
sessions.share("log", log);

const pty = new Pty();
const shell = sessions.share("shell", pty);
pty.fork();

const app = express();
app.use("/glasstty", express.static(fileURLToPath(new URL(".", import.meta.resolve("glasstty")))));
app.use(express.static(fileURLToPath(new URL("public", import.meta.url))));
app.get("/hello", (request, response) => {
  log.write(`\x1b[32mHello\x1b[m from ${request.ip}\r\n`);
  response.sendStatus(204);
});

const server = app.listen(Number(process.env.PORT ?? 3000), "127.0.0.1");
sessions.attach(server);
await once(server, "listening");

console.log(`http://127.0.0.1:${server.address().port}/`);
console.log(shell.link());
