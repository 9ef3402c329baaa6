import { type Command, InvalidArgumentError } from "commander";
import type { Scenario } from "../scenario/types.ts";
import { print } from "./terminal.ts";

export const LOOPBACK = "127.0.0.1";
export const DEFAULT_PORT = 4173;
const HIGHEST_PORT = 65_535;
/** A longer link is awkward in a terminal, so the app fetches the scenario from the server. */
const LONGEST_PRINTED_LINK = 1000;

const USES = `
Only this computer can reach the app. From another, forward the port: ssh -L ${DEFAULT_PORT}:${LOOPBACK}:${DEFAULT_PORT} HOST

Examples:
  slh serve
  slh serve latch.json --port 8080`;

export const localAddress = (port: number): string => `http://${LOOPBACK}:${port}/`;

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("serve the app on this computer, and print its address")
    .argument("[file]", "the scenario that the address opens: a file, a link, or - for standard input")
    .option("--port <n>", `the port, or 0 for any (default: ${DEFAULT_PORT}, or a free one if it is busy)`, parsePort)
    .addHelpText("after", USES)
    .action(serve);
}

async function serve(file: string | undefined, flags: { port?: number }): Promise<void> {
  const [{ readScenario }, { serveApp }] = await Promise.all([import("./load-scenario.ts"), import("./app-server.ts")]);
  // A circuit with a mistake is served too: the app is the place to mend it.
  const scenario = file === undefined ? undefined : await readScenario(file);
  const fragment = scenario ? await openingFragment(scenario) : "";
  const port = await serveApp(scenario, flags.port);
  print(`SLH Studio is at ${localAddress(port)}${fragment}\nPress Ctrl+C to stop.`);
}

async function openingFragment(scenario: Scenario): Promise<string> {
  const { SERVED, writeLink } = await import("../scenario/link.ts");
  const link = writeLink(scenario);
  return link.length <= LONGEST_PRINTED_LINK ? link : SERVED.fragment;
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > HIGHEST_PORT) {
    throw new InvalidArgumentError(`Give a whole number from 0 to ${HIGHEST_PORT}.`);
  }
  return Number(text);
}
