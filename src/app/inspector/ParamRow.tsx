import { memo } from "react";
import { formatNumber } from "../../input/wording.ts";
import { ownEntry, type Scope } from "../../scenario/edit/netlist.ts";
import { removeParam, updateParam, type SliderSettings } from "../../scenario/edit/params.ts";
import { paramValue, type Param, type Value } from "../../scenario/types.ts";
import { isWithin } from "../forms/places.ts";
import { TextInput } from "../forms/TextInput.tsx";
import { parseValue, showValue } from "../forms/values.ts";
import { useCircuitProblem, useOutline } from "../runs/store.ts";
import { useStudio } from "../store.ts";
import { ParamSettings } from "./ParamSettings.tsx";
import { ParamSlider } from "./ParamSlider.tsx";
import { scopePlace } from "./scope-place.ts";
import { sliderTrack } from "./slider-track.ts";

/** What a top-level expression comes to. */
function Evaluated({ name }: { name: string }) {
  const value = ownEntry(useOutline()?.params, name);
  if (!value) return null;
  const { re, im } = value;
  const imaginary = im === 0 ? "" : ` ${im < 0 ? "-" : "+"} ${formatNumber(Math.abs(im))}i`;
  return <output className="param-evaluated mono">= {formatNumber(re) + imaginary}</output>;
}

export const ParamRow = memo(function ParamRow({ name, param, scope }: { name: string; param: Param; scope: Scope }) {
  const edit = useStudio((studio) => studio.edit);
  const problem = useCircuitProblem();
  const atFault = problem !== undefined && isWithin(problem.place, [...scopePlace(scope), "params", name]);
  const settings: SliderSettings = typeof param === "object" ? param : {};
  const text = showValue(paramValue(param));
  const parsed = parseValue(text);
  const value = typeof parsed === "number" ? parsed : undefined;
  const track = value === undefined ? undefined : sliderTrack(value, settings);
  const change = (changed: SliderSettings & { value?: Value }) =>
    edit((scenario) => updateParam(scenario, scope, name, changed));

  return (
    <div className="param" data-param={name} data-expression={track ? undefined : ""}>
      <div className="param-name" title={settings.label}>
        <span className="mono">{name}</span>
        <span className="param-label">{settings.label}</span>
      </div>
      <TextInput
        aria-label={`Value of ${name}`}
        aria-invalid={atFault}
        value={text}
        onCommit={(typed) => change({ value: parseValue(typed) })}
      />
      <ParamSettings
        name={name}
        value={value}
        settings={settings}
        onChange={change}
        onRemove={() => edit((scenario) => removeParam(scenario, scope, name))}
      />
      {track && value !== undefined ? (
        // The ends are written down with the value, or a range chosen around the value would slide away with it.
        <ParamSlider
          name={name}
          value={value}
          track={track}
          onChange={(slid) => change({ value: slid, min: track.min, max: track.max })}
        />
      ) : (
        scope.length === 0 && !problem && <Evaluated name={name} />
      )}
      {atFault && (
        <p className="form-problem" role="alert">
          {problem.reason}
        </p>
      )}
    </div>
  );
});
