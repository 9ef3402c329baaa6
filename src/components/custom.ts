import { slh } from "../algebra/slh.ts";
import { list, record } from "../fields/collections.ts";
import { operator } from "../fields/references.ts";
import { choice, optional } from "../fields/values.ts";
import { LIMITS } from "../input/limits.ts";
import { checkHermitian, checkUnitary } from "./checks.ts";
import { defineComponent, type ModeKind } from "./definition.ts";
import { lengthOf, matrix } from "./parameters.ts";

export const custom = defineComponent({
  type: "custom",
  title: "Custom",
  summary: "Any S, L and H that you write, in bosons and qubits.",
  shelf: "Custom",
  stem: "sys",
  params: {
    modes: record("name", choice(["boson", "qubit"], { initial: "boson" }), {
      summary: "The modes, by name.",
      default: {},
    }),
    S: optional({ ...matrix("S", "The unitary scattering matrix; 1 if left out."), initial: [[1]] }),
    L: optional(
      list(operator({ initial: "0" }), {
        tex: "L",
        summary: "The coupling operator of each channel.",
        lone: true,
        most: LIMITS.channels,
      }),
    ),
    H: operator({ tex: "H", summary: "The Hamiltonian. Write ' for an adjoint.", default: 0 }),
  },
  freeParams: true,
  starter: { modes: { a: "boson" }, L: ["a"], H: "0.5 * a' * a" },
  channels: ({ S, L }) => (L === undefined && S === undefined ? 0 : lengthOf(L ?? S)),
  modes: ({ modes }) =>
    Object.fromEntries(
      Object.entries(typeof modes === "object" ? (modes ?? {}) : {}).map(([name, kind]): [string, ModeKind] => [
        name,
        kind === "qubit" ? "qubit" : "boson",
      ]),
    ),
  model({ S, L, H }, tools) {
    if (S) checkUnitary(S, (L ?? S).length, tools);
    checkHermitian("H", H, tools);
    return slh({ S, L, H });
  },
});
