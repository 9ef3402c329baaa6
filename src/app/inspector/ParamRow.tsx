import { memo } from "react";
import { type Scope } from "../../scenario/edit/netlist.ts";
import { removeParam, updateParam, type SliderSettings } from "../../scenario/edit/params.ts";
import { paramValue, type Param, type Value } from "../../scenario/types.ts";
import { FormContext } from "../forms/context.ts";
import { ParsedExpression } from "../forms/late-aids.tsx";
import { isWithin } from "../forms/places.ts";
import { TextInput } from "../forms/TextInput.tsx";
import { NOTHING_OFFERED, parseValue, showValue } from "../forms/values.ts";
import { SymbolName } from "../math/SymbolName.tsx";
import { useCircuitProblem } from "../runs/store.ts";
import { useStudio } from "../store.ts";
import { ParamSettings } from "./ParamSettings.tsx";
import { ParamSlider } from "./ParamSlider.tsx";
import { renameParam, whyNotRenameParam } from "./rename-param.ts";
import { scopePlace } from "./scope-place.ts";
import { sliderTrack } from "./slider-track.ts";

export const ParamRow = memo(function ParamRow({ name, param, scope }: { name: string; param: Param; scope: Scope }) {
  const edit = useStudio((studio) => studio.edit);
  const problem = useCircuitProblem();
  const atFault = problem !== undefined && isWithin(problem.place, [...scopePlace(scope), "params", name]);
  const settings: SliderSettings = typeof param === "object" ? param : {};
  const text = showValue(paramValue(param));
  const parsed = parseValue(text);
  const value = typeof parsed === "number" ? parsed : undefined;
  const track = value === undefined ? undefined : sliderTrack(value, settings);
  const change = (changed: SliderSettings & { value?: Value }, gesture?: string) =>
    edit((scenario) => updateParam(scenario, scope, name, changed), { gesture });
  const rename = (to: string) => {
    const refusal = whyNotRenameParam(useStudio.getState().scenario, scope, name, to);
    if (!refusal) edit((scenario) => renameParam(scenario, scope, name, to));
    return refusal;
  };

  return (
    <div className="param" data-param={name} data-expression={track ? undefined : ""}>
      <div className="param-name" title={settings.label}>
        <SymbolName name={name} />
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
        onRename={rename}
        onRemove={() => edit((scenario) => removeParam(scenario, scope, name))}
      />
      {track && value !== undefined ? (
        // The ends are written down with the value, or a range chosen around the value would slide away with it.
        <ParamSlider
          name={name}
          value={value}
          track={track}
          onChange={(slid, byKey) =>
            change({ value: slid, min: track.min, max: track.max }, byKey ? `slide ${name}` : undefined)
          }
        />
      ) : (
        <FormContext value={{ offer: NOTHING_OFFERED, scope }}>
          <ParsedExpression text={text} atFault={atFault} />
        </FormContext>
      )}
      {atFault && (
        <p className="form-problem" role="alert">
          {problem.reason}
        </p>
      )}
    </div>
  );
});
