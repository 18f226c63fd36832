import { expect, test } from "vitest";
import { FLOAT64, STRING } from "@/lib/table/data-type";
import { piecesOf } from "./marks";

const spoken = (text, type) =>
  piecesOf(text, type).map((piece) => (piece.kind === "mark" ? `<${piece.label}>` : piece.text));

test("NULL, empty text and NaN each have a mark, and the same words as text have none", () => {
  expect([spoken(null, STRING), spoken("", STRING), spoken(".nan", FLOAT64)].flat()).toEqual([
    "<NULL>",
    "<empty text>",
    "<not a number>",
  ]);
  expect([spoken("NULL", STRING), spoken("NaN", STRING)].flat()).toEqual(["NULL", "NaN"]);
});

test("spaces are marked only where they could be missed", () => {
  expect(spoken(" a b\u00a0c  ", STRING)).toEqual(["<space>", "a b", "<character U+00A0>", "c", "<2 spaces>"]);
});
