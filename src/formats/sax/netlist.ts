/** The shape of a SAX or gdsfactory netlist, before any model is applied. */
import { type Place, ScenarioError } from "../../input/error.ts";
import { LIMITS } from "../../input/limits.ts";
import { nearestName, quote, suggest } from "../../input/wording.ts";
import { parseYaml } from "../../input/yaml.ts";
import type { TextFile } from "../types.ts";

type Mapping = Record<string, unknown>;

export interface Instance {
  name: string;
  component: string;
  settings: Mapping;
  info: Mapping;
  place: Place;
}

/** A port of an instance, as the file spells it. */
export interface End {
  instance: Instance;
  port: string;
  place: Place;
}

export interface PhotonicNetlist {
  title: string;
  instances: Instance[];
  links: [End, End][];
  ports: Map<string, End>;
  /** Sections that were not read. */
  skipped: string[];
}

const SECTIONS = ["name", "instances", "connections", "nets", "ports", "placements", "routes"];
const INSTANCE_KEYS = ["component", "settings", "info"];
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "string" && /^(|~|null|none)$/i.test(value));

function mappingAt(value: unknown, place: Place): Mapping {
  if (isBlank(value)) return {};
  if (typeof value === "object" && !Array.isArray(value)) return value as Mapping;
  throw new ScenarioError(place, `This is not a mapping. Write it as indented lines of "name: value".`);
}

/** A setting or, failing that, an entry of `info`. None is negative. */
export function statedNumber(instance: Instance, key: string, most = Infinity): number | undefined {
  const section = isBlank(instance.settings[key]) ? "info" : "settings";
  const raw = instance[section][key];
  if (isBlank(raw)) return undefined;
  const place = [...instance.place, section, key];
  const text = typeof raw === "string" ? raw.trim().replaceAll("−", "-") : "";
  const value = key === "angle" ? Math.abs(Number(text)) : Number(text);
  if (!DECIMAL.test(text) || !Number.isFinite(value)) {
    const shown = typeof raw === "string" ? quote(raw) : "This";
    throw new ScenarioError(place, `${shown} is not a number. Write it like 1.55, with a decimal point and no unit.`);
  }
  if (value >= 0 && value <= most) return value;
  throw new ScenarioError(place, `${value} is out of range. Use ${most < Infinity ? `0 to ${most}` : "0 or more"}.`);
}

function readInstance(name: string, raw: unknown, place: Place): Instance {
  const entry = typeof raw === "string" ? { component: raw } : mappingAt(raw, place);
  const { component, settings, info } = entry;
  if (typeof component !== "string" || isBlank(component))
    throw new ScenarioError(place, `The instance has no "component". Name its model.`);
  const stray = Object.keys(entry).find((key) => !INSTANCE_KEYS.includes(key) && !isBlank(entry[key]));
  if (stray !== undefined)
    throw new ScenarioError(place, `${quote(stray)} cannot be imported. ${suggest(stray, INSTANCE_KEYS)}`);
  return {
    name,
    component,
    settings: mappingAt(settings, [...place, "settings"]),
    info: mappingAt(info, [...place, "info"]),
    place,
  };
}

function readEnd(raw: unknown, instances: ReadonlyMap<string, Instance>, place: Place): End {
  const words = typeof raw === "string" ? raw.split(",").map((word) => word.trim()) : [];
  if (words.length !== 2) throw new ScenarioError(place, `This is not a port. Write "instance,port".`);
  const [name, port] = words;
  const instance = instances.get(name);
  if (instance) return { instance, port, place };
  throw new ScenarioError(place, `There is no instance ${quote(name)}. ${suggest(name, instances.keys())}`);
}

export function readNetlist({ name: file, text }: TextFile): PhotonicNetlist {
  const refuse = (reason: string, ...keys: string[]): never => {
    throw new ScenarioError([file, ...keys], reason);
  };
  const content = parseYaml(text, (where) =>
    refuse(`The YAML is damaged${where}. Check the indentation, and that no key is repeated.`),
  );
  const top = mappingAt(content, [file]);
  const entries = (key: string): [string, unknown][] => Object.entries(mappingAt(top[key], [file, key]));
  const skipped = Object.keys(top).filter((key) => !SECTIONS.includes(key));
  for (const key of skipped) {
    const meant = nearestName(key, SECTIONS);
    if (meant && !(meant in top)) refuse(`There is no section ${quote(key)}. Did you mean "${meant}"?`);
  }
  if (entries("routes").length > 0)
    refuse("Routes have no lengths until they are drawn. Import the built component's get_netlist().", "routes");

  const instances = new Map(
    entries("instances").map(([name, raw]) => [name, readInstance(name, raw, [file, "instances", name])]),
  );
  if (instances.size === 0) refuse(`There are no "instances". Use a SAX or gdsfactory netlist.`);
  if (instances.size > LIMITS.components)
    refuse(`There are ${instances.size} instances, and the limit is ${LIMITS.components}. Import a part.`);
  const end = (raw: unknown, ...keys: Place): End => readEnd(raw, instances, [file, ...keys]);

  const nets = isBlank(top.nets) ? [] : top.nets;
  if (!Array.isArray(nets)) return refuse(`This is not a list. Start each net with "- p1:".`, "nets");
  const links = [
    ...entries("connections").map(([a, b]): [End, End] => [end(a, "connections", a), end(b, "connections", a)]),
    ...nets.map((net, k): [End, End] => {
      const { p1, p2 } = mappingAt(net, [file, "nets", k]);
      return [end(p1, "nets", k, "p1"), end(p2, "nets", k, "p2")];
    }),
  ];
  const ports = new Map(entries("ports").map(([name, raw]) => [name, end(raw, "ports", name)]));
  if (ports.size === 0) refuse(`There are no "ports", so light cannot enter. Add one, such as "in0: a,in0".`);
  const title = typeof top.name === "string" && !isBlank(top.name) ? top.name : file.replace(/^.*[\\/]/, "");
  return { title, instances: [...instances.values()], links, ports, skipped };
}
