import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { KernelFailed, type KernelState, Stopped } from "@/lib/kernel/browser/client";
import { bytesOf } from "./file-text";
import { Runner } from "./runner";

const [A, B] = ["a.case.yaml", "b.case.yaml"];

/** A kernel whose calls end only when the test says so, since it is their order that is under test. */
function setUp(paths = ["view.py", A, B]) {
  const calls: string[] = [];
  let pending: { resolve(result: unknown): void; reject(error: Error): void } | undefined;
  const call = (name: string) => {
    calls.push(name);
    return new Promise<never>((resolve, reject) => {
      pending = { resolve: resolve as (result: unknown) => void, reject };
    });
  };
  const kernel = {
    state: { kind: "busy", loading: null } as KernelState,
    setFiles: () => {},
    outline: () => call("outline"),
    runCase: call,
    stop: () => pending?.reject(new Stopped()),
    restart: vi.fn(),
  };
  const runner = new Runner(kernel);
  let files = new Map(paths.map((path) => [path, bytesOf("")]));
  runner.setOpenCase(B);
  runner.setFiles(files);

  function edit(path: string, text: string | null) {
    files = new Map(files);
    if (text === null) files.delete(path);
    else files.set(path, bytesOf(text));
    runner.setFiles(files);
  }
  async function finish(count = 1, pause = 500) {
    for (let done = 0; done < count; done++) {
      pending?.resolve({ settings: [] });
      await vi.advanceTimersByTimeAsync(pause);
    }
  }
  async function settle() {
    await finish(4);
    calls.length = 0;
  }
  return { runner, kernel, calls, edit, finish, settle, fail: () => pending?.reject(new KernelFailed()) };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("the open case runs first, then the outline, then the other cases", async () => {
  const { runner, calls, finish } = setUp();
  await finish(3);
  expect(calls).toEqual([B, "outline", A]);
  expect(runner.store.getState().stale.size).toBe(0);
});

test.each([[[]], [[A]]])("a project of the files %j is outlined too, though it has no code", (paths) => {
  expect(setUp(paths).calls).toEqual(["outline"]);
});

test("a burst of typing makes one run", async () => {
  const { calls, edit, settle } = setUp();
  await settle();
  for (const text of ["1", "12", "123"]) {
    edit("view.py", text);
    await vi.advanceTimersByTimeAsync(50);
  }
  await vi.advanceTimersByTimeAsync(100);
  expect(calls).toEqual([B]);
});

test("editing a case reruns that case alone", async () => {
  const { calls, edit, finish, settle } = setUp();
  await settle();
  edit(A, "x");
  await finish(3);
  expect(calls).toEqual([A]);
});

test("a result of files that have since been edited is not taken for current", async () => {
  const { runner, calls, edit, finish } = setUp();
  edit("view.py", "x");
  await finish();
  expect(runner.store.getState().stale.has(B)).toBe(true);
  expect(calls).toEqual([B, B]);
});

test("an edit ends a run that hangs, and the edited code runs", async () => {
  const { calls, edit } = setUp();
  await vi.advanceTimersByTimeAsync(60_000);
  expect(calls).toEqual([B]);
  edit("view.py", "mended");
  await vi.advanceTimersByTimeAsync(4000);
  expect(calls).toEqual([B, B]);
});

test("an edit does not end the loading of a package", async () => {
  const { kernel, calls, edit } = setUp();
  kernel.state = { kind: "busy", loading: "pandas" };
  edit("view.py", "x");
  await vi.advanceTimersByTimeAsync(60_000);
  expect(calls).toEqual([B]);
});

test("time spent starting up does not count against a run", async () => {
  const { kernel, calls, edit } = setUp();
  kernel.state = { kind: "starting", progress: { database: false, python: false }, download: null };
  edit("view.py", "x");
  await vi.advanceTimersByTimeAsync(2900);
  kernel.state = { kind: "busy", loading: null };
  await vi.advanceTimersByTimeAsync(2900);
  expect(calls).toEqual([B]);
});

test("after Stop nothing runs until it is asked for", async () => {
  const { runner, calls, finish } = setUp();
  runner.stop();
  await vi.advanceTimersByTimeAsync(60_000);
  expect(calls).toEqual([B]);
  runner.setOpenCase(A);
  await finish(2);
  expect(calls).toEqual([B, A]);
  expect(runner.store.getState().stale.has(B)).toBe(true);
});

test("a case that is deleted while it runs leaves no result", async () => {
  const { runner, edit, finish } = setUp();
  edit(B, null);
  await finish(3);
  expect([...runner.store.getState().runs.keys()]).toEqual([A]);
});

test("a kernel that could not start is restarted by Run, and not before", async () => {
  const { runner, kernel, calls, fail } = setUp();
  kernel.state = { kind: "failed", message: "" };
  fail();
  await vi.advanceTimersByTimeAsync(1000);
  expect(calls).toEqual([B]);
  expect(kernel.restart).not.toHaveBeenCalled();
  runner.run(A);
  expect(kernel.restart).toHaveBeenCalledOnce();
});

test("a long queue's results are shown in batches, but the open case's at once, and the last too", async () => {
  const others = Array.from({ length: 100 }, (_, at) => `${at}.case.yaml`);
  const { runner, finish } = setUp(["view.py", B, ...others]);
  const counts = new Set<number>();
  runner.shown.subscribe(({ runs }) => counts.add(runs.size));
  await finish(1, 1);
  expect([...runner.shown.getState().runs.keys()]).toEqual([B]);
  await finish(others.length + 1, 1);
  expect(runner.shown.getState()).toBe(runner.store.getState());
  expect(runner.shown.getState().runs.size).toBe(101);
  expect([...counts].filter((count) => count > 1 && count < 75).length).toBeLessThan(3);
});
