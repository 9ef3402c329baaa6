import { defineAnalysis } from "../definition.ts";

export const slh = defineAnalysis({
  type: "slh",
  title: "SLH model",
  summary: "The whole circuit reduced to one scattering matrix S, coupling operators L and Hamiltonian H.",
  options: {},
  starters: [
    {
      title: "SLH model",
      summary: "The reduced S, L and H, typeset.",
      stem: "model",
      options: ({ ports, variables }) => (ports.length + variables.length > 0 ? {} : undefined),
    },
  ],
  load: async () => (await import("./solver.ts")).solver,
});
