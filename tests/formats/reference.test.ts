import { expect, test } from "vitest";
import { analysisReference, componentReference, referenceMarkdown } from "../../src/formats/reference.ts";

test.each([
  ["Components", componentReference],
  ["Analyses", analysisReference],
])("the reference page %s is up to date (npm run docs)", async (heading, entries) => {
  await expect(referenceMarkdown(heading, entries())).toMatchFileSnapshot(
    `../../docs/reference/${heading.toLowerCase()}.md`,
  );
});
