import { parse } from "yaml";

/** Every value is left as text. `damaged` is told where, as " at line 3", if that is known. */
export function parseYaml(text: string, damaged: (where: string) => never): unknown {
  try {
    // Text copied from a web page has no-break spaces.
    return parse(text.replace(/\r\n?/g, "\n").replaceAll("\u00a0", " "), { schema: "failsafe", logLevel: "error" });
  } catch (error) {
    return damaged(/ at line \d+/.exec(String(error))?.[0] ?? "");
  }
}
