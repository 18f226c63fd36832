import { z } from "zod";
import { decodeFiles, encodeFiles } from "@/lib/api/encoding";
import { fileSchema, nameSchema } from "@/lib/api/fields";
import { fromBase64, toBase64 } from "@/lib/files/base64";
import { checkTree, sizesOf } from "@/lib/files/check";
import type { Files } from "@/lib/files/files";
import { LimitError, mebibytes } from "@/lib/files/limits";
import { UserError } from "@/lib/problem/user-error";

// A fragment is `FORMAT.DATA.end`, where DATA is JSON, compressed as zlib and spelled in base64url. The last word tells
// a cut link from a damaged one, and keeps Markdown from taking a final `_` for punctuation.

const FORMAT = 1;
const PARTS = /^(\d+)\.([\w-]*)(?:\.end)?/;

const FRAGMENT_LIMITS = { characters: 32_000, unpackedBytes: 1024 * 1024 };

const contentsSchema = z.object({ name: nameSchema, files: z.array(fileSchema) });

export interface Packed {
  name: string;
  files: Files;
}

/** Gives what follows the `#`. Rejects with a `LimitError` for whatever `unpackFragment` would refuse as too large. */
export async function packFragment({ name, files }: Packed): Promise<string> {
  const { characters, unpackedBytes } = FRAGMENT_LIMITS;
  const tooLarge = (size: string, limit: string) =>
    new LimitError(`These files take ${size}, and a self-contained link holds ${limit}. Use a stored link.`);
  const checkBytes = (bytes: number) => {
    if (bytes > unpackedBytes) throw tooLarge(mebibytes(bytes), mebibytes(unpackedBytes));
  };

  // Once before the files are spelled out too, which takes seconds for the largest project.
  checkBytes([...files.values()].reduce((sum, { length }) => sum + length, 0));
  const json = new Blob([JSON.stringify({ name, files: encodeFiles(files) })]);
  checkBytes(json.size);

  const compressed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const fragment = `${FORMAT}.${toBase64Url(new Uint8Array(compressed))}.end`;
  if (fragment.length <= characters) return fragment;
  throw tooLarge(`${fragment.length.toLocaleString("en")} characters`, characters.toLocaleString("en"));
}

/** Anyone can write a fragment, so nothing in it is trusted. Rejects only with a `UserError`. */
export async function unpackFragment(fragment: string): Promise<Packed> {
  const packed = await readData(dataOf(fragment)).catch((cause) => {
    throw cause instanceof LimitError ? cause : damaged(cause);
  });
  checkTree(sizesOf(packed.files));
  return packed;
}

/** Whatever follows the last word is ignored, since it is the full stop or the bracket of someone's sentence. */
function dataOf(fragment: string): string {
  const [whole = "", format, data = ""] = PARTS.exec(fragment) ?? [];
  if (Number(format) > FORMAT) {
    throw new UserError(`A newer Viewproof made this link, and this one reads format ${FORMAT}. Update it.`);
  }
  if (whole.length > FRAGMENT_LIMITS.characters) {
    const limit = FRAGMENT_LIMITS.characters.toLocaleString("en");
    throw new LimitError(`This link is longer than the limit of ${limit} characters. Ask for a stored link.`);
  }
  if (!fragment.includes(".end")) {
    throw new UserError(
      'This link is cut short: a whole one ends in ".end". Copy all of it, or ask for a stored link.',
    );
  }
  if (Number(format) !== FORMAT) throw damaged();
  return data;
}

function damaged(cause?: unknown): UserError {
  return new UserError("This link was changed on its way here, and cannot be read. Ask for it again.", { cause });
}

async function readData(data: string): Promise<Packed> {
  const { name, files } = contentsSchema.parse(JSON.parse(await inflate(fromBase64Url(data))));
  return { name, files: decodeFiles(files) };
}

/** Stops at the limit, because a few kilobytes can unpack to a thousand times as much. */
async function inflate(compressed: Uint8Array): Promise<string> {
  const { unpackedBytes } = FRAGMENT_LIMITS;
  const stream = new Blob([new Uint8Array(compressed)]).stream().pipeThrough(new DecompressionStream("deflate"));
  const reader = stream.getReader();
  const pieces: BlobPart[] = [];
  for (let size = 0; size <= unpackedBytes; ) {
    const { done, value } = await reader.read();
    if (done) return new Blob(pieces).text();
    pieces.push(value);
    size += value.length;
  }
  await reader.cancel();
  throw new LimitError(`This link unpacks to over the limit of ${mebibytes(unpackedBytes)}. Ask for a stored link.`);
}

function toBase64Url(bytes: Uint8Array): string {
  return toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array {
  return fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));
}
