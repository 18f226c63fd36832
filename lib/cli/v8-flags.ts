/**
 * By default V8 optimises every WebAssembly function that is even slightly warm, and Python, DuckDB and PostgreSQL have
 * thousands. In a short run that costs more than it saves. With this budget, only hot ones are optimised.
 */
export const PATIENT_TIERING = "--wasm-tiering-budget=100000000";

/** Node 20 aborts if it has to deoptimise a function in the middle of such a call, when that returns a reference. */
const NO_INLINED_CALLS = "--no-turbo-inline-js-wasm-calls";

export const V8_FLAGS = [PATIENT_TIERING, NO_INLINED_CALLS];
