/**
 * A free-carrier cavity has the fixed points of its Kerr twin: the cavity with χ = ηδ/γ that loses light at the rate η
 * through one more channel.
 */
import type { Json } from "../types.ts";

export type Params = Record<string, Json>;

export interface Twin {
  params: Params;
  /** Tells the user what was converted. */
  note: string;
}

/** The carriers' decay rate where χ does not name one: GaAs's, in cavity lifetimes. */
const USUAL_GAMMA = 1.2;

const PLAIN = /^[\p{L}\p{N}_.]+$/u;
const TWIN_CHI = /^([^*/]+)\*(-?[\p{L}\p{N}_.]+)\/([\p{L}\p{N}_.]+)$/u;

const factor = (value: Json): string =>
  typeof value === "number" || PLAIN.test(String(value)) ? String(value) : `(${String(value)})`;
const asValue = (text: string): Json => (Number.isFinite(Number(text)) ? Number(text) : text);
const asList = (value: Json): Json[] => (Array.isArray(value) ? value : [value]);

/** A δ and a γ with ηδ/γ = χ. Where χ is written in just that form, they are read from it. */
function carriersFor(chi: Json, eta: Json): Params {
  const [, first, delta, gamma] = TWIN_CHI.exec(String(chi).replace(/\s*([*/])\s*/g, "$1")) ?? [];
  if (first === factor(eta) && !(Number(gamma) <= 0)) return { delta: asValue(delta), gamma: asValue(gamma) };
  const areNumbers = typeof chi === "number" && typeof eta === "number";
  return {
    delta: areNumbers
      ? Number(((chi * USUAL_GAMMA) / eta).toPrecision(12))
      : `${factor(chi)}*${USUAL_GAMMA}/${factor(eta)}`,
    gamma: USUAL_GAMMA,
  };
}

/** Turns a Kerr cavity's last channel into absorption, if it has one to spare and a χ for the carriers to take over. */
export function toCarriers({ chi, ...params }: Params): Twin | undefined {
  const kappa = asList(params.kappa ?? 0);
  const eta = kappa[kappa.length - 1];
  if (kappa.length < 2 || !eta || !chi) return undefined;
  if (Array.isArray(params.psi)) params.psi = params.psi.slice(0, -1);
  return {
    params: { ...params, kappa: kappa.slice(0, -1), eta, ...carriersFor(chi, eta) },
    note: `The unused channel ${kappa.length} became the absorption η, and carriers now give the Kerr shift: ηδ/γ = χ.`,
  };
}

/** The Kerr twin, where η, δ and γ alone set the shift. Absorption by carriers, the imaginary part of δ, is lost. */
export function toKerr({ eta, delta, gamma, ...params }: Params): Twin | undefined {
  if (!eta || !delta || !gamma || params.gammaRc || "gammaHole" in params || "gammaT" in params) return undefined;
  const kappa = [...asList(params.kappa ?? 0), eta];
  if (params.psi !== undefined) params.psi = [...asList(params.psi), 0];
  const isReal = typeof delta === "number";
  const shift = `${factor(eta)}*${isReal ? delta : `re(${String(delta)})`}/${factor(gamma)}`;
  return {
    params: { ...params, kappa, chi: params.chi ? `${factor(params.chi)} + ${shift}` : shift },
    note: `The absorption η became channel ${kappa.length}, and the carriers' shift became χ = η ${isReal ? "δ" : "Re δ"}/γ.`,
  };
}
