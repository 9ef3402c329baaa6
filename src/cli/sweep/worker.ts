/** The entry point of a worker that runs whole points of a sweep. */
import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { createBlockServer } from "../../runtime/block-server.ts";
import { nodeEndpoint } from "../../runtime/node-endpoint.ts";
import { prepareWholeRuns } from "./whole-run.ts";

expose(createBlockServer(prepareWholeRuns), nodeEndpoint(parentPort!));
