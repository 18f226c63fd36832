import { z } from "zod";
import { offer } from "@/lib/problem/suggest";
import { type HostCalls, hostCall } from "../python/bridge";

export const suggestCalls: HostCalls = {
  "suggest.offer": hostCall(
    z.object({ name: z.string(), known: z.array(z.string()), label: z.string() }),
    ({ name, known, label }) => offer(name, known, label),
  ),
};
