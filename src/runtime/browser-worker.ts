/** The entry point of a pool worker in the browser. */
import { expose } from "comlink";
import { analysisDefinition } from "../analyses/registry.ts";
import { createBlockServer } from "./block-server.ts";
import { prepareAnalysis } from "./prepare.ts";

expose(createBlockServer(prepareAnalysis));

// Most pages soon want Wigner trajectories. Should the solver fail to load now, the run that needs it will say so.
analysisDefinition("wigner")
  ?.load()
  .catch(() => {});
