import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import { decodeText } from "../input/decode.ts";
import { ScenarioError } from "../input/error.ts";
import { LIMITS } from "../input/limits.ts";
import { parseScenario } from "./parse.ts";
import type { Scenario } from "./types.ts";

/** What the fragment of an address asks for. */
export type Link = { scenario: Scenario } | { example: string };

/** `slh serve` hands the app a large scenario at `path`, beside the page, and `fragment` tells the app to fetch it. */
export const SERVED = { fragment: "#served", path: "served-scenario.json" } as const;

/** Deflate expands at most about 1000 times, so a slice of this size overshoots the limit by 4 MB at worst. */
const INFLATE_SLICE = 4096;

/** The fragment that carries a scenario: `#s=` and the base64url of its raw-deflated JSON. */
export function writeLink(scenario: Scenario): string {
  const deflated = deflateSync(strToU8(JSON.stringify(scenario)), { level: 9 });
  return `#s=${btoa(strFromU8(deflated, true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Reads `#s=`, `#json=` or `#example=`. An empty fragment asks for nothing; a bad one is a `ScenarioError`. */
export function readLink(fragment: string): Link | undefined {
  if (fragment === "" || fragment === "#") return undefined;
  const [prefix, kind] = /^#?(s|json|example)=/.exec(fragment) ?? [];
  if (prefix === undefined) {
    throw new ScenarioError([], "This link holds no scenario. After the # there should be s=, json= or example=.");
  }
  const payload = unlessDamaged(() => decodeURIComponent(fragment.slice(prefix.length)));
  if (kind === "example") return { example: payload };
  const text = kind === "json" ? payload : unlessDamaged(() => decodeText(inflate(fromBase64Url(payload))));
  return { scenario: parseScenario(text) };
}

function unlessDamaged(decode: () => string): string {
  try {
    const text = decode();
    if (text !== "") return text;
  } catch (error) {
    if (error instanceof ScenarioError) throw error;
  }
  throw new ScenarioError([], "This link is damaged, or was cut short. Ask for the whole link, or for the file.");
}

function fromBase64Url(text: string): Uint8Array {
  return strToU8(atob(text.replaceAll("-", "+").replaceAll("_", "/")), true);
}

/** Inflates slice by slice, so that a small link cannot fill the memory. */
function inflate(deflated: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Inflate((piece) => {
    pieces.push(piece);
    size += piece.length;
  });
  for (let start = 0; start < deflated.length; start += INFLATE_SLICE) {
    stream.push(deflated.subarray(start, start + INFLATE_SLICE), start + INFLATE_SLICE >= deflated.length);
    if (size > LIMITS.fileBytes) {
      throw new ScenarioError(
        [],
        `This link unpacks to more than ${LIMITS.fileBytes / 1e6} MB. Ask for a smaller scenario.`,
      );
    }
  }
  const whole = new Uint8Array(size);
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}
