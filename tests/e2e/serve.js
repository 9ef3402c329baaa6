import { createServer } from "node:http";
import sirv from "sirv";

/** Serves a built app from the sub-path /studio/ on loopback, as a static host would. Usage: serve.js FOLDER PORT */
const [folder, port] = process.argv.slice(2);
const files = sirv(folder, { dev: true });

createServer((request, response) => {
  if (!request.url.startsWith("/studio/")) return response.writeHead(404).end();
  request.url = request.url.slice("/studio".length);
  return files(request, response);
}).listen(Number(port), "127.0.0.1");
