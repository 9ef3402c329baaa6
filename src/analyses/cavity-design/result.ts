import type { Result } from "../definition.ts";
import type { Rates, Switching } from "./rates.ts";

export interface CavityResult extends Result, Rates {
  switching: Switching | null;
}
