import * as C from "../expression/scalar.ts";
import type { Scalar } from "../expression/scalar.ts";
import { ScenarioError } from "../input/error.ts";
import { commutator, dagger, imaginary, NOTHING, type Operator, plus, scaled, sumOf, times } from "./operator.ts";

/** An open quantum system: its scattering matrix S[output][input], a coupling operator a channel, and a Hamiltonian. */
export interface Slh {
  S: Scalar[][];
  L: Operator[];
  H: Operator;
}

/** A loop is singular when its round trip is this close to 1. */
export const SINGULAR_LOOP = 1e-9;

export function identityMatrix(size: number): Scalar[][] {
  return Array.from({ length: size }, (_, j) => Array.from({ length: size }, (_, k) => (j === k ? C.ONE : C.ZERO)));
}

/** Fills in what is left out: S = 1, L = 0, H = 0. */
export function slh({ S, L, H = NOTHING }: Partial<Slh>): Slh {
  return { S: S ?? identityMatrix(L?.length ?? 0), L: L ?? (S ?? []).map(() => NOTHING), H };
}

/** The concatenation G₁ ⊞ G₂ ⊞ …: side by side, with nothing joined. */
export function concatenate(...systems: Slh[]): Slh {
  const S = systems.flatMap((system, j) =>
    system.S.map((row) => systems.flatMap((other, k) => (j === k ? row : other.L.map(() => C.ZERO)))),
  );
  return { S, L: systems.flatMap(({ L }) => L), H: sumOf(systems.map(({ H }) => H)) };
}

/** Im(Σₖ Lₖ† bₖ): what the light b adds to the Hamiltonian of the system that it drives. */
export function driveHamiltonian(L: readonly Operator[], light: readonly Operator[]): Operator {
  return imaginary(sumOf(L.map((Lk, k) => times(dagger(Lk), light[k]))));
}

/** The series product G₂ ◁ G₁, light meeting `first` first: S = S₂S₁, L = L₂ + S₂L₁, H = H₁ + H₂ + Im(L₂†S₂L₁). */
export function series(first: Slh, second: Slh): Slh {
  if (first.L.length !== second.L.length) {
    const counts = `${first.L.length} and ${second.L.length}`;
    throw new ScenarioError(
      [],
      `Systems in series need as many channels as each other, not ${counts}. Pad the smaller.`,
    );
  }
  const light = second.S.map((row) => sumOf(row.map((s, k) => scaled(s, first.L[k]))));
  return {
    S: second.S.map((row) => row.map((_, m) => C.sum(row.map((s, k) => C.mul(s, first.S[k][m]))))),
    L: second.L.map((Lk, k) => plus(Lk, light[k])),
    H: plus(first.H, second.H, driveHamiltonian(second.L, light)),
  };
}

/** Feeds output k into input l (both from 0), and drops them. With cⱼ = Sⱼₗ/(1 − Sₖₗ), channel j gains cⱼ times channel k. */
export function feedback({ S, L, H }: Slh, k: number, l: number): Slh {
  const gap = C.sub(C.ONE, S[k][l]);
  if (C.magnitude(gap) < SINGULAR_LOOP) {
    throw new ScenarioError([], "The loop is singular: light returns unchanged for ever. Add a phase or a loss to it.");
  }
  const c = S.map((row) => C.div(row[l], gap));
  const light = c.map((cj) => scaled(cj, L[k]));
  return {
    S: S.map((row, j) => row.map((s, m) => C.add(s, C.mul(c[j], S[k][m]))).toSpliced(l, 1)).toSpliced(k, 1),
    L: L.map((Lj, j) => plus(Lj, light[j])).toSpliced(k, 1),
    H: plus(H, driveHamiltonian(L, light)),
  };
}

/** The Heisenberg drift of X in vacuum: −i[X, H] + ½ Σ (L†[X, L] + [L†, X]L). */
export function heisenbergDrift(X: Operator, { L, H }: Slh): Operator {
  const damping = L.flatMap((Lk) => [times(dagger(Lk), commutator(X, Lk)), times(commutator(dagger(Lk), X), Lk)]);
  return plus(scaled(C.number(0, -1), commutator(X, H)), scaled(0.5, sumOf(damping)));
}
