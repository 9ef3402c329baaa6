import { type Command, InvalidArgumentError } from "commander";
import { collectSetting, type Setting } from "./flags.ts";
import { DEFAULT_PORT, localAddress } from "./serve.ts";
import { print, printError } from "./terminal.ts";

/** Chromium opens no longer address, and Firefox stops at half of this. */
const LONGEST_LINK = 2_000_000;

const USES = `
Examples:
  slh link latch.json --base https://example.org/studio/
  slh link latch.json --set Delta=-0.8 | slh run -`;

export function addLinkCommand(program: Command): void {
  program
    .command("link")
    .description("print a link that holds a whole scenario")
    .argument("<file>", "a scenario file, a link, or - for standard input")
    .option("--base <url>", "where the app is hosted", parseBase, localAddress(DEFAULT_PORT))
    .option("--set <name=value>", "give a parameter another number or expression (repeatable)", collectSetting)
    .addHelpText("after", USES)
    .action(async (file: string, flags: { base: string; set?: Setting[] }) => {
      const [{ loadScenario }, { writeLink }] = await Promise.all([
        import("./load-scenario.ts"),
        import("../scenario/link.ts"),
      ]);
      const link = flags.base + writeLink(await loadScenario(file, flags.set));
      if (link.length > LONGEST_LINK) printError("warning: This link is too long for a browser. Send the file.");
      print(link);
    });
}

/** The address without its fragment. */
function parseBase(text: string): string {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) {
    throw new InvalidArgumentError("Give the app's whole address, such as https://example.org/studio/.");
  }
  return new URL(text).href.split("#")[0];
}
