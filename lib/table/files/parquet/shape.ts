import type { SchemaTree } from "hyparquet";
import { UserError } from "@/lib/problem/user-error";
import type { DataType } from "../../data-type";
import { MAX_DEPTH } from "../../scanner";
import type { Value } from "../../table";
import { leafOf } from "./leaf";

/**
 * A part of the schema, and the way to one of its values. The library gives each leaf's data by itself, wrapped in a
 * list for every repeated or optional group above it. `parts` holds that data for each of `leaves`.
 */
export interface Shape {
  type: DataType;
  leaves: SchemaTree[];
  build(parts: readonly unknown[]): Value;
}

export function shapeOf(node: SchemaTree): Shape {
  const content = contentOf(node);
  const { repetition_type: repetition } = node.element;
  if (repetition === "REPEATED") return listOf(content);
  if (repetition === "REQUIRED" || node.children.length === 0) return content;
  const build = (parts: readonly unknown[]) => {
    const wrapped = parts as unknown[][];
    return wrapped[0]?.length ? content.build(wrapped.map(([part]) => part)) : null;
  };
  return { ...content, build };
}

function contentOf(node: SchemaTree): Shape {
  if (node.path.length > 2 * MAX_DEPTH) throw new UserError(`Values nest at most ${MAX_DEPTH} deep.`);
  const { element, children } = node;
  const [repeated] = children;
  if (!repeated) {
    const { type, read } = leafOf(element);
    return {
      type,
      leaves: [node],
      build: ([part]) => (part === null || part === undefined ? null : read(part as never)),
    };
  }
  const meaning = element.logical_type?.type ?? element.converted_type;
  if (meaning === "VARIANT")
    throw new UserError("Parquet's VARIANT is no type that a table can hold. Save it as text.");
  if (meaning === "LIST") {
    const [item, second] = repeated.children;
    // Old writers repeat the item itself, and not a group around it.
    return listOf(
      item && !second && !/^array$|_tuple$/.test(repeated.element.name) ? shapeOf(item) : contentOf(repeated),
    );
  }
  if (meaning === "MAP" || (meaning === "MAP_KEY_VALUE" && children.length === 1)) {
    const fields = repeated.children.map(shapeOf);
    const [key, value] = fields.map(({ type }) => type) as [DataType, DataType];
    return { ...listOf(contentOf(repeated)), type: { kind: "map", key, value } };
  }
  return structOf(children);
}

function structOf(children: readonly SchemaTree[]): Shape {
  const shapes = children.map(shapeOf);
  const fields = shapes.map(({ type }, at) => ({ name: children[at]?.element.name as string, type }));
  function build(parts: readonly unknown[]): Value {
    let end = 0;
    return shapes.map((shape) => {
      end += shape.leaves.length;
      return shape.build(parts.slice(end - shape.leaves.length, end));
    });
  }
  return { type: { kind: "struct", fields }, leaves: shapes.flatMap(({ leaves }) => leaves), build };
}

function listOf(item: Shape): Shape {
  function build(parts: readonly unknown[]): Value {
    const lists = parts as (unknown[] | null)[];
    return Array.from(lists[0] ?? [], (_, at) => item.build(lists.map((list) => list?.[at])));
  }
  return { type: { kind: "array", element: item.type }, leaves: item.leaves, build };
}
