/**
 * By default V8 optimises every WebAssembly function that is even slightly warm, and Python, DuckDB and PostgreSQL have
 * thousands. In a short run that costs more than it saves. With this budget, only hot ones are optimised.
 */
export const PATIENT_TIERING = "--wasm-tiering-budget=100000000";
