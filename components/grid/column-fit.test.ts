import { expect, test } from "vitest";
import { NOTES_COLUMN, widthsIn } from "./column-fit";

test("notes narrow to the room that is left, unless the grid must scroll anyway", () => {
  const columns = [{ width: 500, align: "end" } as const, NOTES_COLUMN];
  expect([900, 570, 520].map((room) => widthsIn(room, columns))).toEqual([
    [500, 160],
    [500, 70],
    [500, 160],
  ]);
});
