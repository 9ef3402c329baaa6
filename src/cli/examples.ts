import type { Command } from "commander";
import { bold, print } from "./terminal.ts";
import { tableLines } from "./text-table.ts";

const USES = `
Examples:
  slh examples kerr-latch > latch.json
  slh examples squeezing-opo | slh run -`;

export function addExamplesCommand(program: Command): void {
  program
    .command("examples")
    .description("list the bundled examples, or print one as a scenario file")
    .argument("[name]", "the example to print")
    .addHelpText("after", USES)
    .action(async (name?: string) => {
      if (name === undefined) return listExamples();
      const { loadExample } = await import("../examples/index.ts");
      print(JSON.stringify(await loadExample(name), null, 2));
    });
}

async function listExamples(): Promise<void> {
  const { EXAMPLES, loadExample } = await import("../examples/index.ts");
  const rows = await Promise.all(EXAMPLES.map(async ({ name }) => [name, (await loadExample(name)).title ?? ""]));
  const lines = tableLines(rows);
  EXAMPLES.forEach(({ topic }, k) => {
    if (topic !== EXAMPLES[k - 1]?.topic) print(`${k > 0 ? "\n" : ""}${bold(topic)}`);
    print(`  ${lines[k].trimEnd()}`);
  });
}
