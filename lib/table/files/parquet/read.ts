import { gunzipSync } from "fflate";
import { decompress as decompressZstd } from "fzstd";
import { type ColumnMetaData, type Compressors, parquetMetadata, parquetSchema, type SchemaTree } from "hyparquet";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { getTreePath } from "hyparquet/src/schema.js";
import { UserError } from "@/lib/problem/user-error";
import type { Column, Table, Value } from "../../table";
import { mention } from "../../text";
import { checkShape, checkUnpackedSize } from "../limits";
import type { Reading } from "../records";
import { readPages } from "./pages";
import { shapeOf } from "./shape";

// The library's `parquetRead` is asynchronous, and a case is read in one go, so this uses the layer below it.

const COMPRESSORS: Compressors = {
  GZIP: (input, length) => gunzipSync(input, { out: new Uint8Array(length) }),
  ZSTD: (input, length) => decompressZstd(input, new Uint8Array(length)),
};
/** Brotli, which few files use, would more than double the size of the code that reads data files. */
const CODECS = ["UNCOMPRESSED", "SNAPPY", ...Object.keys(COMPRESSORS)];

export function readParquet({ file }: Reading, bytes: Uint8Array): Table {
  try {
    return readTable(file, Uint8Array.from(bytes).buffer);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`${mention(file)} is damaged, or is no Parquet file. Write it again.`, { cause: error });
  }
}

function readTable(file: string, buffer: ArrayBuffer): Table {
  const metadata = parquetMetadata(buffer, { geoparquet: false });
  const root = parquetSchema(metadata);
  const groups = metadata.row_groups.map(({ num_rows, columns }) => ({
    rowCount: Number(num_rows),
    chunks: columns.flatMap(({ meta_data }) => meta_data ?? []),
  }));
  const sum = (count: (chunk: ColumnMetaData) => bigint) =>
    groups.flatMap(({ chunks }) => chunks).reduce((total, chunk) => total + Number(count(chunk)), 0);
  const rowCount = groups.reduce((total, group) => total + group.rowCount, 0);
  checkShape(
    file,
    rowCount,
    root.children.length,
    sum((chunk) => chunk.num_values),
  );
  checkUnpackedSize(
    file,
    sum((chunk) => chunk.total_uncompressed_size),
  );

  function readTopColumn(node: SchemaTree): Column {
    const { type, leaves, build } = shapeOf(node);
    const values: Value[] = [];
    for (const { chunks, rowCount } of groups.filter((group) => group.rowCount > 0)) {
      const data = leaves.map(({ path }) => {
        const chunk = chunks.find(({ path_in_schema }) => path_in_schema.join("\0") === path.join("\0"));
        return readChunk(buffer, chunk as ColumnMetaData, getTreePath(root, path), rowCount);
      });
      for (let row = 0; row < rowCount; row++) values.push(build(data.map((leaf) => leaf[row])));
    }
    return { name: node.element.name, type, values };
  }

  const columns = root.children.map((node) => {
    try {
      return readTopColumn(node);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      throw new UserError(`Column ${mention(node.element.name)}: ${error.message}`, { location: { file } });
    }
  });
  return { columns, rowCount };
}

/** One leaf's data in one group of rows, as it is stored. */
function readChunk(buffer: ArrayBuffer, chunk: ColumnMetaData, schemaPath: SchemaTree[], rowCount: number): unknown[] {
  if (!CODECS.includes(chunk.codec)) {
    throw new UserError(`${chunk.codec} compression cannot be read. Write the file with Snappy, Zstandard or gzip.`);
  }
  const { element } = schemaPath.at(-1) as SchemaTree;
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const rows = readPages(new DataView(buffer, start, Number(chunk.total_compressed_size)), {
    pathInSchema: chunk.path_in_schema,
    type: chunk.type,
    codec: chunk.codec,
    // With no meaning and no physical type, the library converts nothing.
    element: { name: element.name, repetition_type: element.repetition_type, type_length: element.type_length },
    schemaPath,
    parsers: DEFAULT_PARSERS,
    compressors: COMPRESSORS,
  });
  if (rows.length !== rowCount) throw new Error(`${rows.length} rows in a group of ${rowCount}`);
  return rows;
}
