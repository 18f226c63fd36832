import type { z } from "zod";
import type { Access } from "./access";
import type { ErrorCode } from "./error";

/** One route's contract. The handler admits and validates by it, and the OpenAPI document is made from it. */
export interface Operation {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  path: string;
  summary: string;
  access: Access;
  params?: z.ZodObject;
  query?: z.ZodObject;
  body?: z.ZodObject;
  /** 303 is for an address that a browser is sent to, even from another site. Its response is where to go next. */
  status: 200 | 201 | 303;
  response: z.ZodType;
  /** Asked over and over by a page or a load balancer, so it is left out of the log and of the rate limit. */
  isPolled?: true;
  /** Beyond those that follow from the access and the input. */
  errors?: readonly ErrorCode[];
}

export type Operations = Record<string, Operation>;

/** The path and query that call an operation. */
export function urlOf({ path }: Operation, params: object = {}, query: object = {}): string {
  const values: Record<string, unknown> = { ...params };
  const search = new URLSearchParams(Object.entries(query).filter(([, value]) => value !== undefined));
  const filled = path.replaceAll(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(String(values[name])));
  return search.size > 0 ? `${filled}?${search}` : filled;
}
