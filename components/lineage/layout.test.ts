import { expect, test } from "vitest";
import { drawLineage, NODE_HEIGHT } from "./layout";

const node = (kind, name, ...dependsOn) => ({ kind, name, dependsOn });
const [near, far] = [node("source", "near"), node("source", "far")];
const spend = node("view", "spend", far);
const ratio = node("view", "ratio", spend);
const velocity = node("view", "velocity", near);
const { nodes, edges } = drawLineage([
  near,
  far,
  spend,
  ratio,
  velocity,
  node("service", "all", spend, ratio, velocity),
]);
const at = (name) => nodes.find((each) => each.node.name === name);

test("sources stand in the first column, and data flows to the right", () => {
  expect(at("near").left).toBe(at("far").left);
  expect(edges).toHaveLength(6);
  expect(edges.filter(({ from, to }) => from.left >= to.left)).toEqual([]);
});

test("an edge that skips a column passes clear of its nodes", () => {
  const { left, width, top } = at("ratio");
  const gaps = edges.flatMap((edge) => edge.gaps);
  expect(gaps).toMatchObject(Array(2).fill({ left, right: left + width }));
  expect(gaps.filter(({ y }) => top <= y && y <= top + NODE_HEIGHT)).toEqual([]);
});
