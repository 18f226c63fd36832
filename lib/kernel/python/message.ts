import { jsonWithDigits } from "@/lib/table/json-with-digits";

// A message is JSON. If it holds bytes, they follow it after a NUL, which JSON never has, and each run of them is named
// by {"$bytes": [start, end]}. Base64 would have to be written, escaped and read again.
// The other half is lib/python/viewproof/message.py.

const [ENCODER, DECODER] = [new TextEncoder(), new TextDecoder()];

export function encodeMessage(value: unknown): Uint8Array {
  const runs = new Map<number, Uint8Array>();
  let size = 0;
  const json = jsonWithDigits(value, (part) => {
    if (!(part instanceof Uint8Array)) return part;
    runs.set(size, part);
    size += part.length;
    return { $bytes: [size - part.length, size] };
  });
  const head = ENCODER.encode(json);
  if (runs.size === 0) return head;
  const message = new Uint8Array(head.length + 1 + size);
  message.set(head);
  for (const [start, run] of runs) message.set(run, head.length + 1 + start);
  return message;
}

/** What it gives shares no memory with the message. */
export function decodeMessage(message: Uint8Array): unknown {
  const end = message.indexOf(0);
  if (end === -1) return JSON.parse(DECODER.decode(message));
  const bytes = message.subarray(end + 1);
  // A reviver would do this, but would set each cell of a table again.
  const filled = (part: unknown): unknown => {
    if (typeof part !== "object" || part === null) return part;
    if (Array.isArray(part)) return part.map(filled);
    if ("$bytes" in part) return new Uint8Array(bytes.subarray(...(part.$bytes as [number, number])));
    return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, filled(value)]));
  };
  return filled(JSON.parse(DECODER.decode(message.subarray(0, end))));
}
