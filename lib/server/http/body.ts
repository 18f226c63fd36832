import { ApiError } from "@/lib/api/error";
import { LIMITS, mebibytes } from "@/lib/files/limits";

export async function readJson(request: Request, mostBytes: number): Promise<unknown> {
  // A page elsewhere cannot send this type without asking first, and nothing here says yes.
  if (!/^application\/json\s*(;|$)/i.test(request.headers.get("content-type") ?? "")) {
    throw new ApiError("unsupported_media_type", "Send the body as JSON, with Content-Type: application/json.");
  }
  const json = parse(await readLimited(request, mostBytes));
  // Validation would report on every item of a list before it looked at the length.
  if (Object.values(isRecord(json) ? json : {}).some((value) => Array.isArray(value) && value.length > LIMITS.files)) {
    throw new ApiError("too_large", `A list in the request has over ${LIMITS.files} items. Send fewer.`);
  }
  return json;
}

async function readLimited({ headers, body }: Request, mostBytes: number): Promise<Uint8Array> {
  checkLength(Number(headers.get("content-length")), mostBytes);
  const chunks: Uint8Array[] = [];
  let length = 0;
  const reader = body?.getReader();
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
    length += read.value.length;
    checkLength(length, mostBytes);
    chunks.push(read.value);
  }
  return Buffer.concat(chunks);
}

function checkLength(bytes: number, mostBytes: number): void {
  if (bytes > mostBytes) {
    throw new ApiError("too_large", `The request is over ${mebibytes(mostBytes)}. Send less at once.`);
  }
}

function parse(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch (cause) {
    throw new ApiError("invalid", `The body is not JSON in UTF-8: ${(cause as Error).message}`, { cause });
  }
}

function isRecord(json: unknown): json is Record<string, unknown> {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}
