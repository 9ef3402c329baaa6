import * as z from "zod/mini";
import { isName, NAME_RULE } from "./names.ts";
import { FORMAT } from "./types.ts";

// Left alone, zod tries to compile its checks, which a Content-Security-Policy forbids.
z.config({ jitless: true });

const name = z.string().check(z.refine(isName, `This cannot be a name. ${NAME_RULE}`));
const text = z.optional(z.string());
const number = z.optional(z.number());
const value = z.union([z.number(), z.string()]);
const position = z.strictObject({ x: z.number(), y: z.number() });

const slider = z.strictObject({
  value,
  min: number,
  max: number,
  step: number,
  scale: z.optional(z.enum(["linear", "log"])),
  label: text,
});

export const componentSchema = z.strictObject({
  type: z.string(),
  params: z.optional(z.record(z.string(), z.unknown())),
  position: z.optional(position),
  flip: z.optional(z.boolean()),
  rotation: z.optional(z.literal([0, 90, 180, 270])),
});

const netlist = {
  description: text,
  params: z.optional(z.record(name, z.union([z.number(), z.string(), slider]))),
  components: z.optional(z.record(name, componentSchema)),
  wires: z.optional(z.array(z.tuple([z.string(), z.string()], 'A wire is a pair, such as ["src.out1", "cav.in1"].'))),
  notes: z.optional(z.array(z.strictObject({ text: z.string(), position }))),
  subcircuits: z.optional(
    z.record(
      name,
      z.lazy((): z.ZodMiniType => subcircuitSchema),
    ),
  ),
};

export const subcircuitSchema = z.strictObject({
  ...netlist,
  inputs: z.optional(z.array(z.string())),
  outputs: z.optional(z.array(z.string())),
});

/** The document's shape. Components' parameters and analyses' options are checked by their own declarations. */
export const scenarioSchema = z.strictObject({
  $schema: text,
  format: z.literal(FORMAT),
  title: text,
  ...netlist,
  scale: z.optional(z.record(z.string(), value)),
  files: z.optional(z.record(z.string(), z.string())),
  analyses: z.record(
    z.string(),
    z.looseObject({ type: z.string(), title: text, plot: text, hidden: z.optional(z.boolean()) }),
  ),
});

/** The keys of the object that holds `key`'s siblings, by the name of the collection or field that it stands in. */
export const KNOWN_KEYS: Readonly<Record<string, string[]>> = {
  scenario: Object.keys(scenarioSchema.shape),
  subcircuits: Object.keys(subcircuitSchema.shape),
  components: Object.keys(componentSchema.shape),
  params: Object.keys(slider.shape),
  notes: ["text", "position"],
  position: Object.keys(position.shape),
};
