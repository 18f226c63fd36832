import type { DecodedArray } from "hyparquet";
import { parquetHeader, readPage } from "hyparquet/src/column.js";
import { readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { getMaxDefinitionLevel } from "hyparquet/src/schema.js";

type Decoder = Parameters<typeof readPage>[2];
type HeaderV2 = NonNullable<ReturnType<typeof parquetHeader>["data_page_header_v2"]>;

/** The rows of one leaf's chunk. It stands in for the library's `readColumn`, which believes each page's header. */
export function readPages(view: DataView, decoder: Decoder): unknown[] {
  const reader = { view, offset: 0 };
  const pages: DecodedArray[] = [];
  let dictionary: DecodedArray | undefined;
  while (reader.offset < view.byteLength - 1) {
    const header = parquetHeader(reader);
    const v2 = header.data_page_header_v2;
    if (v2) v2.num_nulls = countNulls(view, reader.offset, v2, getMaxDefinitionLevel(decoder.schemaPath));
    // A row of lists may run on from the last page, which is then added to.
    const { data } = readPage(reader, header, decoder, dictionary, pages.at(-1), 0);
    if (header.type === "DICTIONARY_PAGE") dictionary = data;
    else if (data && data !== pages.at(-1)) pages.push(data);
  }
  return pages.flatMap((page) => Array.from<unknown>(page));
}

/** In a list of structs, Arrow's own count leaves out some of the places that hold no value. The levels have them all. */
function countNulls(view: DataView, pageStart: number, header: HeaderV2, fullLevel: number): number {
  if (fullLevel === 0) return 0;
  const levels = new Uint8Array(header.num_values);
  const reader = { view, offset: pageStart + header.repetition_levels_byte_length };
  readRleBitPackedHybrid(reader, 32 - Math.clz32(fullLevel), levels, header.definition_levels_byte_length);
  return levels.reduce((count, level) => count + Number(level < fullLevel), 0);
}
