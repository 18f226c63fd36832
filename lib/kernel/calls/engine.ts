import { z } from "zod";
import { type EndedRun, execute } from "@/lib/engine/execute";
import { Run } from "@/lib/engine/run";
import type { Transformer } from "@/lib/engine/transformer";
import { featuresOf, selected } from "@/lib/model/features";
import { type Request, requestSchema } from "@/lib/model/request";
import { rulesSchema } from "@/lib/model/rules";
import { referenceSchema } from "@/lib/model/view";
import { type Database, type Relation, relationSchema } from "@/lib/sql/database";
import { type AskPython, type HostCalls, hostCall } from "../python/bridge";

const runSchema = z.object({ request: requestSchema, rules: rulesSchema, byPeriod: z.array(z.string()) });

interface Hooks {
  /** Gives the request to answer in its place. */
  onRequest(request: Request): Request;
  onRunEnd(ended: EndedRun): void;
}

export function engineCalls(database: Database, ask: AskPython, { onRequest, onRunEnd }: Hooks): HostCalls {
  const transformer = pythonTransformer(ask);
  return {
    "engine.run": hostCall(runSchema, ({ request: given, rules, byPeriod }) => {
      const request = onRequest(given);
      const run = new Run(database, transformer, rules, byPeriod);
      let relation: Relation | undefined;
      try {
        relation = execute(run, request);
        return {
          relation,
          warnings: [...run.warnings],
          steps: run.steps.map(({ name, sql, assembled }) => ({ name, sql: assembled ?? sql })),
        };
      } finally {
        try {
          onRunEnd({ run, request, result: relation });
        } finally {
          run.dispose(relation);
        }
      }
    }),
    "model.features": hostCall(z.object({ reference: referenceSchema, rules: rulesSchema }), ({ reference, rules }) => {
      const all = featuresOf(reference.view, rules);
      return all && selected(all, reference.features, reference.view.name);
    }),
  };
}

const sourceSchema = z.object({ relation: relationSchema, isMock: z.boolean() });
const outputSchema = z.object({
  relation: relationSchema,
  sql: z.string().nullable(),
  assembled: z.string().nullish(),
});

function pythonTransformer(ask: AskPython): Transformer {
  return {
    readSource: (view, input, range) =>
      ask("transformer.readSource", { view: view.id, input: input.name, ...range }, sourceSchema),
    transform: (view, inputs, job) => ask("transformer.transform", { view: view.id, inputs, ...job }, outputSchema),
    transformRequests: (view, inputs, times) =>
      ask("transformer.transformRequests", { view: view.id, inputs, times }, relationSchema),
  };
}
