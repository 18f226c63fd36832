import { expect, test } from "vitest";
import { at, PATH } from "../for-tests";
import { definitionOf } from "./definition";

test.each([
  ["from entities import user as u\n‸u", "entities.py", 3, 1],
  ["from entities import *\n‸user", "entities.py", 3, 1],
  ["import shared.rates\nshared.rates.‸convert", "shared/rates.py", 1, 5],
  ["from shared.‸rates import convert", "shared/rates.py", 1, 1],
  ["a = 1\ndef f(b, a):\n    return f'{‸a}'", PATH, 2, 10],
  ["a = 1\na = 2\na = ‸a + 1", PATH, 2, 1],
  ["class A:\n    def f(self): self.‸g()\n    def g(self): pass", PATH, 3, 9],
])("%j is defined at %s:%i:%i", (marked, file, line, column) => {
  expect(definitionOf(...at(marked))).toEqual({ file, line, column });
});

test.each(["from tecton import Entity\n‸Entity", "ttl = 1\nf(‸ttl=2)", "from features.spend import a\n‸a"])(
  "%j has no definition in the project",
  (marked) => {
    expect(definitionOf(...at(marked))).toBeUndefined();
  },
);
