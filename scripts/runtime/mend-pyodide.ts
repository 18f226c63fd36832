/**
 * After each extension that it loads, Emscripten's linker looks through every symbol of every library for unresolved
 * ones. With pyarrow and scipy that is most of an import's time. These edits make it look only at the symbols that a
 * library has asked for and not yet been given.
 */
const QUICKER_LINKING = [
  ["var GOT={};", "var GOT={},askedFor=new Map;"],
  ["{rtn.required=true}return rtn}", "{rtn.required=true}askedFor.set(symName,rtn);return rtn}"],
  [
    "for(var[symName,entry]of Object.entries(GOT)){if(entry.value==0){",
    "for(var[symName,entry]of askedFor){if(entry.value!=0)askedFor.delete(symName);else{",
  ],
] as const;

/** Past 2 GB, Pyodide takes addresses for negative and breaks for good. Below that, Python gets a MemoryError. */
const SMALLER_HEAP = ["getHeapMax=()=>4294901760;", "getHeapMax=()=>2147418112;"] as const;

/** Without WebAssembly GC, as in Node 20, each call from Python into C comes through here, and `get` is slow. */
const QUICKER_CALLS = [
  "{return wasmTable.get(func)(arg1,arg2,arg3)}",
  "{return getWasmTableEntry(func)(arg1,arg2,arg3)}",
] as const;

/** Python's memory says whether the engine has WebAssembly GC, and a snapshot may come from another version of Node. */
const PORTABLE_SNAPSHOTS = [
  "return Module.HEAP8.set(t),l}",
  "Module.HEAP8.set(t);HEAP32[(__PyRuntime+HEAP32[__PyEM_EMSCRIPTEN_COUNT_ARGS_OFFSET/4])/4]=Module._PyEM_CountArgsPtr;return l}",
] as const;

export function mendPyodide(script: string): string {
  return [...QUICKER_LINKING, SMALLER_HEAP, QUICKER_CALLS, PORTABLE_SNAPSHOTS].reduce((mended, [from, to]) => {
    if (mended.split(from).length !== 2) throw new Error(`Pyodide has changed: it must hold \`${from}\` once.`);
    return mended.replace(from, to);
  }, script);
}
