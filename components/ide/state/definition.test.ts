import { expect, test } from "vitest";
import { guessDefinition } from "./definition";
import { bytesOf } from "./file-text";

const CODE = `import tecton

@view(
    mode="pandas",
)
def first(rows):
    pass

@outer
@inner
def second(rows):
    pass

def plain(rows):
    pass

service = FeatureService()
`;

test.each([
  ["first", 3],
  ["second", 9],
  ["views.plain", 14],
  ["service", 17],
  ["missing", undefined],
])("%s starts on line %s", (name, line) => {
  expect(guessDefinition(new Map([["views.py", bytesOf(CODE)]]), name)?.line).toBe(line);
});
