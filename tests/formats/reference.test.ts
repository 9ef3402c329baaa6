import { expect, test } from "vitest";
import { createProgram } from "../../src/cli/program.ts";
import { commandReference } from "../../src/cli/reference.ts";
import { analysisReference, componentReference, referenceMarkdown } from "../../src/formats/reference.ts";

test.each([
  ["Components", componentReference],
  ["Analyses", analysisReference],
])("the reference page %s is up to date (npm run docs)", async (heading, entries) => {
  await expect(referenceMarkdown(heading, entries())).toMatchFileSnapshot(
    `../../docs/reference/${heading.toLowerCase()}.md`,
  );
});

test("the reference page of the command is up to date (npm run docs)", async () => {
  await expect(commandReference(createProgram())).toMatchFileSnapshot("../../docs/reference/command.md");
});
