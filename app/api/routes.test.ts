import { expect, test } from "vitest";
import { OPERATIONS } from "@/lib/api/operations";

test("every route is an operation, at that operation's own path and method", () => {
  const modules = import.meta.glob(["./**/route.ts", "!./*unknown*/**"], { eager: true });
  const served = Object.entries(modules).flatMap(([file, handlers]) =>
    Object.entries(handlers).map(([method, { operation }]) => {
      const path = `/api${file.slice(1, -"/route.ts".length).replaceAll(/\[(\w+)\]/g, "{$1}")}`;
      expect(operation).toMatchObject({ method, path });
      return operation;
    }),
  );
  expect(new Set(served)).toEqual(new Set(Object.values(OPERATIONS)));
});
