import fc from "fast-check";
import { expect, test } from "vitest";
import { matches } from "./expression";

const holds = (word) => word === "yes";

test("not binds tighter than and, and and tighter than or", () => {
  const factor = fc.record({ negations: fc.nat(2), value: fc.boolean(), bracketed: fc.boolean() });
  const terms = fc.array(fc.array(factor, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 });
  const spell = ({ negations, value, bracketed }) =>
    `${"not ".repeat(negations)}${bracketed ? "(" : ""}${value ? "yes" : "no"}${bracketed ? ")" : ""}`;
  const property = fc.property(terms, (terms) => {
    const text = terms.map((term) => term.map(spell).join(" and ")).join(" or ");
    const expected = terms.some((term) => term.every(({ negations, value }) => value !== (negations === 1)));
    expect([matches(text, holds), matches(`not (${text})`, holds)]).toEqual([expected, !expected]);
  });
  fc.assert(property, { seed: 1 });
});

test.each(["a b", "a and", "(a", "a)", "or a", "not", "()"])("%j is refused", (text) => {
  expect(() => matches(text, holds)).toThrow("no valid expression");
});
