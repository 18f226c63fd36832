import { expect, test } from "vitest";
import { ROW_HEIGHT, rowWindow, scrollTopFor } from "./row-window";

test.each([30, 100_000, 2_000_000])("each end and the middle of %i rows can be scrolled into sight", (rowCount) => {
  const height = 300;
  for (const row of [0, rowCount / 2, rowCount - 1]) {
    const scrollTop = scrollTopFor(rowCount, { scrollTop: 0, height }, row);
    const drawn = rowWindow(rowCount, { scrollTop, height });
    const top = row * ROW_HEIGHT - drawn.shift - scrollTop;
    expect(top >= 0 && top + ROW_HEIGHT <= height).toBe(true);
    expect(row >= drawn.first && row < drawn.first + drawn.count).toBe(true);
    expect(drawn.count).toBeLessThan(30);
    expect(scrollTop + height).toBeLessThanOrEqual(drawn.height + 1);
    expect(drawn.height).toBeLessThan(17_000_000);
  }
});
