import { INDEX, type Page } from "./page.js";
import type { Session } from "./session.js";

/** What a request asks for. */
export interface Route {
  session: Session;
  /** A file of the page, or null for the session's address without its last slash. */
  file: string | null;
  path: string;
  query: URLSearchParams;
}

/** Finds the session and the file that a request's URL names, below any of `bases`. */
export function findRoute(
  url: string,
  bases: readonly string[],
  sessions: ReadonlyMap<string, Session>,
  page: Page,
): Route | undefined {
  const [path, ...query] = url.split("?");
  for (const [name, file] of bases.flatMap((base) => readings(path, base))) {
    const session = sessions.get(name);
    if (session && (file === null || file === INDEX || page.has(file))) {
      return { session, file, path, query: new URLSearchParams(query.join("?")) };
    }
  }
  return undefined;
}

/** The ways to read a path. "/x" is a file of the unnamed session, or the session named x. */
function readings(path: string, base: string): [name: string, file: string | null][] {
  if (path !== "" && `${path}/` === base) return [["", null]];
  if (!path.startsWith(base)) return [];
  const [first, second, ...more] = path.slice(base.length).split("/");
  if (second !== undefined) return first && more.length === 0 ? [[first, second || INDEX]] : [];
  return [
    ["", first || INDEX],
    [first, null],
  ];
}
