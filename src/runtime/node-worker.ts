/** The entry point of a pool worker in Node. */
import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { createBlockServer } from "./block-server.ts";
import { nodeEndpoint } from "./node-endpoint.ts";
import { prepareAnalysis } from "./prepare.ts";

expose(createBlockServer(prepareAnalysis), nodeEndpoint(parentPort!));
