import type { Field } from "@/lib/table/data-type";
import { CASE_FORMAT } from "../case";
import { addTable, setKey } from "./edit-case";

/** What a new case needs to know of its view. The kernel's outline of a view has it all. */
export interface CaseSubject {
  name: string;
  inputs: readonly { name: string; fields: readonly Field[] }[];
  eventFields: readonly Field[];
}

/** The text of a case with the view's tables, empty, and no expected output yet. */
export function newCase(
  { name, inputs, eventFields }: CaseSubject,
  method: "events" | "transformation" = "events",
): string {
  const file = (text: string) => ({ path: name, text });
  let text = setKey(file(`format: ${CASE_FORMAT}\nmethod: ${method}\n`), "view", name);
  for (const input of inputs) text = addTable(file(text), ["inputs", input.name], input.fields);
  return method === "events" ? addTable(file(text), ["events"], eventFields) : text;
}
