import { expect, test } from "vitest";
import { tableOf } from "../../for-tests";
import { readDataFile } from "../data-file";

/** Written by pyarrow with `data_page_version="2.0"`. */
const LIST_OF_STRUCTS =
  "UEFSMRUGFRQVGFwVChUEFQgVABUIFQQRHAAAAAMCAxQyAAQMAQAAACZQHBUCGSUGABlIAXgEbGlzdAdlbGVtZW50AWEVAhYKFkQWSCYISRwVAB" +
  "UAFQIAAAAVBBlcNQAYBnNjaGVtYRUCADUCGAF4FQIVBkw8AAAANQQYBGxpc3QVAgA1AhgHZWxlbWVudBUCABUCJQIYAWEAFggZHBkcJlAcFQIZ" +
  "JQYAGUgBeARsaXN0B2VsZW1lbnQBYRUCFgoWRBZIJghJHBUAFQAVAgAAABZEFggmCBZIFAAAKCBwYXJxdWV0LWNwcC1hcnJvdyB2ZXJzaW9uID" +
  "E3LjAuMBkcHAAAAKoAAABQQVIx";

test("a version 2 page is read by its levels, whatever its header says of NULLs", () => {
  expect(readDataFile("x.parquet", Buffer.from(LIST_OF_STRUCTS, "base64")).table).toEqual(
    tableOf({ x: "Array(Struct(a: Int32))" }, ["[{a: 1}, null]"], [null], ["[]"], ["[{a: null}]"]),
  );
});
