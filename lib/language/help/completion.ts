import type { TextEdit } from "../names/import-edit";
import type { Span } from "../syntax/tokens";
import type { Description } from "./describe";

export interface Completion {
  label: string;
  kind: "module" | "class" | "function" | "value" | "parameter" | "column" | "keyword" | "choice";
  /** A few words beside the label. */
  detail?: string;
  /** What is typed, if that is not the label. */
  text?: string;
  description?: Description;
  /** The import that it needs. */
  edit?: TextEdit;
}

export interface Completions {
  /** What they replace. */
  span: Span;
  /** The likeliest first. */
  items: Completion[];
}
