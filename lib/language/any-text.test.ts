import fc from "fast-check";
import { expect, test } from "vitest";
import { at, view } from "./for-tests";
import { complete } from "./help/complete";
import { definitionOf } from "./help/definition";
import { hover } from "./help/hover";
import { runnablesIn } from "./help/runnables";
import { signatureAt } from "./help/signature";

const SOUND = view("spark_sql", 'return f"""SELECT sum(amount) AS a FROM {payments} p""" + spend(user[0], a=1).b');
const PIECES = [...`()[]{}"'\\#.,=@:*\n\r `, '"""', "def ", "class ", "from ", "import ", " as ", "lambda ", "a = a"];
const place = fc.nat(SOUND.length);

test("half-typed code gets help or none, and a completion replaces only the word at the cursor", () => {
  const slips = fc.array(fc.tuple(place, fc.nat(8), fc.constantFrom(...PIECES)), { maxLength: 6 });
  const property = fc.property(slips, place, (made, cursor) => {
    const text = made.reduce((so, [from, cut, piece]) => so.slice(0, from) + piece + so.slice(from + cut), SOUND);
    const question = at(`${text.slice(0, cursor)}‸${text.slice(cursor)}`);
    for (const ask of [hover, definitionOf, signatureAt, runnablesIn]) ask(...question);
    const { span = { start: 0, end: 0 }, items = [] } = complete(...question) ?? {};
    expect(text.slice(span.start, span.end)).toMatch(/^\w*$/);
    expect(items.filter(({ edit }) => edit && edit.end >= span.start)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  ["brackets", `${"(".repeat(20_000)}‸`],
  ["a chain of calls", `a${".b()".repeat(20_000)}.‸`],
  ["names defined by each other", "a = b.c\nb = a.c\na.‸"],
])("endless %s end the search, not the stack", (_, marked) => {
  expect(() => complete(...at(marked))).not.toThrow();
});
