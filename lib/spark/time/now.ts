let current = 0n;

/** Python's clock at the start of the query, so that every row sees one time and a test can freeze it. */
export function now(): bigint {
  return current;
}

export function setNow(instant: bigint): void {
  current = instant;
}
