import type { ComponentSpec, Position, Scenario } from "../types.ts";
import { updateComponent } from "./components.ts";
import type { Scope } from "./netlist.ts";

/** A motion of the plane as the screen shows it: a mirroring left to right, if any, and then a clockwise turn. */
export type Turn = Pick<ComponentSpec, "flip" | "rotation">;

/** Sets how a component faces, leaving out what is the default. */
export function facing(
  { flip: _flip, rotation: _rotation, ...spec }: ComponentSpec,
  { flip, rotation }: Turn,
): ComponentSpec {
  return { ...spec, ...(flip && { flip }), ...(rotation ? { rotation } : {}) };
}

/** Turns components as one rigid piece, `move` saying where each position goes. A mirror reverses an earlier turn: M R(θ) = R(−θ) M. */
export function turnComponents(
  scenario: Scenario,
  scope: Scope,
  names: readonly string[],
  turn: Turn,
  move: (position: Position) => Position,
): Scenario {
  const turnOne = (spec: ComponentSpec): ComponentSpec => {
    const degrees = 360 + (turn.rotation ?? 0) + (turn.flip ? -1 : 1) * (spec.rotation ?? 0);
    const turned = facing(spec, { flip: !turn.flip !== !spec.flip, rotation: (degrees % 360) as Turn["rotation"] });
    return spec.position ? { ...turned, position: move(spec.position) } : turned;
  };
  return names.reduce((current, name) => updateComponent(current, scope, name, turnOne), scenario);
}
