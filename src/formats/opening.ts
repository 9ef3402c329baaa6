import { parseEdgeList } from "../analyses/ising/edge-list.ts";
import { freeFileName, storeFile } from "../scenario/files.ts";
import { parseScenario } from "../scenario/parse.ts";
import { type AnalysisSpec, FORMAT, type Scenario } from "../scenario/types.ts";

/** What to do with a file that is dropped, chosen or pasted. */

export interface TextFile {
  name: string;
  text: string;
}

export interface Opened {
  scenario: Scenario;
  /** It is the present scenario with the file put to use, not a new one. */
  isEdit: boolean;
}

interface Reader {
  recognises(file: TextFile): boolean;
  open(file: TextFile, present: Scenario): Opened;
}

/** Puts the file into every analysis that `takes` it or, if there is none, into the `fresh` scenario. */
function putToUse(
  { name, text }: TextFile,
  present: Scenario,
  fresh: Scenario,
  takes: (spec: AnalysisSpec) => boolean,
  change: (spec: AnalysisSpec, file: string) => AnalysisSpec,
): Opened {
  const isEdit = Object.values(present.analyses).some(takes);
  const base = isEdit ? present : fresh;
  const stored = freeFileName(base, name, text);
  const analyses = Object.entries(base.analyses).map(([id, spec]) => [
    id,
    !isEdit || takes(spec) ? change(spec, stored) : spec,
  ]);
  return { scenario: storeFile({ ...base, analyses: Object.fromEntries(analyses) }, stored, text), isEdit };
}

const graphReader: Reader = {
  recognises: ({ text }) => !/^\s*[[{]/.test(text) && /^[ \t"]*\d+["\t ,;]+\d+/m.test(text),
  open(file, present) {
    parseEdgeList(file.text, file.name, []);
    const fresh: Scenario = {
      format: FORMAT,
      title: `MAX-CUT of ${file.name}`,
      analyses: { cut: { type: "ising", machine: "cac", frames: 60 } },
    };
    const takes = ({ type, graph }: AnalysisSpec): boolean =>
      type === "ising" && typeof graph === "object" && graph !== null && ("edges" in graph || "file" in graph);
    // The target belonged to the graph before.
    return putToUse(file, present, fresh, takes, ({ target: _target, ...spec }, name) => ({
      ...spec,
      graph: { file: name },
    }));
  },
};

/** The file is read, and its faults are told, when the analysis runs: the YAML parser loads with the solver. */
const materialReader: Reader = {
  recognises: ({ text }) => /^(DATA|REFERENCES)[ \t]*:/m.test(text),
  open(file, present) {
    const fresh: Scenario = { format: FORMAT, title: file.name, analyses: { material: { type: "material" } } };
    const materialIn = ({ material }: AnalysisSpec): string | undefined => JSON.stringify(material);
    // Other materials are there to be compared with, so they stay.
    const first = Object.values(present.analyses).map(materialIn).find(Boolean);
    const takes = (spec: AnalysisSpec): boolean => first !== undefined && materialIn(spec) === first;
    return putToUse(file, present, fresh, takes, (spec, name) => ({ ...spec, material: { file: name } }));
  },
};

const READERS: readonly Reader[] = [materialReader, graphReader];

const readerFor = (file: TextFile): Reader | undefined =>
  /\.json$/i.test(file.name) ? undefined : READERS.find(({ recognises }) => recognises(file));

/** Whether the file is something other than a scenario that can be opened. */
export const isForeign = (file: TextFile): boolean => readerFor(file) !== undefined;

export function openText(file: TextFile, present: Scenario): Opened {
  return readerFor(file)?.open(file, present) ?? { scenario: parseScenario(file.text), isEdit: false };
}
