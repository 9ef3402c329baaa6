import type { MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
import adapt, { type NodeEndpoint } from "comlink/dist/esm/node-adapter";

/** Comlink's adapter for Node, whose declared types do not match Node's own. */
export function nodeEndpoint(port: Worker | MessagePort): Endpoint {
  return adapt(port as unknown as NodeEndpoint);
}
