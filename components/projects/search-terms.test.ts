import { expect, test } from "vitest";
import { termFor, termsOf } from "./search-terms";

test.for([
  ["", {}],
  ["  user  spend ", { search: "user spend" }],
  ['tag:risk owner:"Data team" spend', { tag: "risk", owner: "Data team", search: "spend" }],
  ['view: owner:"Da', { owner: "Da" }],
  ["preview:a", { search: "preview:a" }],
  [termFor("tag", "high risk"), { tag: "high risk" }],
])("the search %j asks for %j", ([typed, terms]) => {
  expect(termsOf(typed)).toEqual(terms);
});
