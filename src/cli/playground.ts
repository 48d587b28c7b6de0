/** Serves the playground's page on loopback. All the work happens in the browser. */
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { dirname, extname, join } from "node:path";
import { quoted } from "../../runtime/errors.js";
import { badCall } from "../io/files/failures.js";

const HOST = "127.0.0.1";
const DEFAULT_PORT = "4141";

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

/** The page's files by their paths in a URL. They are read once, so that no request ever reaches the file system. */
function readPage(): ReadonlyMap<string, Buffer> {
  const root = dirname(createRequire(import.meta.url).resolve("firesteel/package.json"));
  const folder = join(root, "dist", "playground");
  if (!existsSync(join(folder, "index.html"))) {
    badCall(`The playground's page is not in ${folder}. Build it with npm run build.`);
  }
  const names = readdirSync(folder).filter((name) => extname(name) in MEDIA_TYPES);
  return new Map(names.map((name) => [`/${name}`, readFileSync(join(folder, name))]));
}

/** Resolves once the page is being served, which goes on until the process ends. */
export async function playground({ port = DEFAULT_PORT }: { port?: string }): Promise<void> {
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    badCall(`--port: expected a number from 0 to 65535, got ${quoted(port)}.`);
  }
  const files = readPage();
  const server = createServer(({ method, url = "/" }, response) => {
    const path = url.split("?")[0].replace(/^\/$/, "/index.html");
    const file = files.get(path);
    if (method !== "GET" && method !== "HEAD") response.writeHead(405, { Allow: "GET, HEAD" }).end();
    else if (!file) response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    else {
      response.writeHead(200, {
        "Content-Type": `${MEDIA_TYPES[extname(path)]}; charset=utf-8`,
        "Cache-Control": "no-cache",
        "X-Content-Type-Options": "nosniff",
      });
      response.end(file);
    }
  });
  try {
    await once(server.listen(Number(port), HOST), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === "EADDRINUSE" ? "is in use" : `cannot be opened (${message})`;
    badCall(`Port ${port} ${reason}. Choose another with --port N, or any free one with --port 0.`);
  }
  console.log(`The playground is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it).`);
}
