import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

const CONTENT_TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".jpg": "image/jpeg",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webp": "image/webp",
};

/** Starts a server on a free loopback port. */
export async function listen(onRequest) {
  const server = createServer(onRequest);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}

/** A request handler for `mounts` (path prefix to folder) and `files` (path to content), with `headers` on each reply. */
export function staticFiles({ mounts = {}, files = {}, headers = {} }) {
  const prefixes = Object.keys(mounts).sort((a, b) => b.length - a.length);
  return async (request, response) => {
    try {
      const path = decodeURIComponent(request.url.split("?")[0]).replace(/\/$/, "/index.html");
      const prefix = prefixes.find((candidate) => path.startsWith(candidate));
      const body = files[path] ?? (await readFile(join(mounts[prefix], normalize(path.slice(prefix.length - 1)))));
      const type = CONTENT_TYPES[extname(path)] ?? "application/octet-stream";
      response.writeHead(200, { "Content-Type": type, ...headers }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  };
}

export function serve(content) {
  return listen(staticFiles(content));
}
