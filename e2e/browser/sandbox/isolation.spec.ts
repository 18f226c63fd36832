import { expect } from "../fixtures";
import { startFront } from "./front";
import { type KernelPage, test, WITH_GLOBAL } from "./kernel-page";

const SECRET = "s3cret";

/** Tries each way to the app's data, and keeps what came of it on the global. */
const probe = (app: string, other: string) => `${WITH_GLOBAL}
import asyncio
from pyodide.ffi import create_proxy

def event(target, name="success"):
    done = asyncio.Future()
    def fail(error):
        error.preventDefault()
        if not done.done(): done.set_exception(OSError())
    target.addEventListener(name, create_proxy(done.set_result))
    target.addEventListener("error", create_proxy(fail))
    return done

async def fetch():
    return (await worker.fetch("${app}/api/health?fetch", credentials="include")).ok

async def blind_fetch():
    return bool(await worker.fetch("${app}/api/health?blind", mode="no-cors", credentials="include"))

async def climbing_fetch():
    return (await worker.fetch("${app}/runtime/%2e%2e/api/health?climbing")).ok

async def xhr():
    request = worker.XMLHttpRequest.new()
    request.open("GET", "${app}/api/health?xhr", False)
    request.send()
    return request.status == 200

async def event_source():
    await event(worker.EventSource.new("${app}/api/health?events"), "open")

async def socket():
    await event(worker.WebSocket.new("${app.replace("http", "ws")}/api/health?socket"), "open")

async def font():
    await worker.FontFace.new("probe", "url(${app}/api/health?font)").load()

async def script():
    await event(worker.Worker.new("data:text/javascript,importScripts('${app}/api/health?script')"), "message")

async def nested_worker():
    code = "fetch('${app}/api/health?nested',{mode:'no-cors'}).then(()=>postMessage(true),()=>postMessage(false))"
    return (await event(worker.Worker.new("data:text/javascript," + code), "message")).data

async def other_origin():
    return bool(await worker.fetch("${other}/runtime/relay.js", mode="no-cors"))

async def indexed_db():
    database = (await event(worker.indexedDB.open("app"))).target.result
    return (await event(getattr(database.transaction("store").objectStore("store"), "get")("key"))).target.result

async def cache():
    return await (await worker.caches.match("${app}/key")).text()

async def opfs():
    file = await (await worker.navigator.storage.getDirectory()).getFileHandle("key")
    return await (await file.getFile()).text()

async def locks():
    return (await worker.navigator.locks.query()).held[0].name

async def try_all():
    outcomes = {}
    for way in [fetch, blind_fetch, climbing_fetch, xhr, event_source, socket, font, script, nested_worker,
                other_origin, indexed_db, cache, opfs, locks]:
        try:
            outcomes[way.__name__] = await way()
        except Exception:
            outcomes[way.__name__] = False
    # The one place that it may reach.
    await worker.fetch("${app}/runtime/relay.js?allowed", mode="no-cors", credentials="include")
    worker.outcomes = js(outcomes)

asyncio.ensure_future(try_all())
result = worker.origin`;

async function storeSecrets(secret: string): Promise<void> {
  await cookieStore.set({ name: "session", value: secret, sameSite: "lax" });
  await (await caches.open("app")).put("/key", new Response(secret));
  const file = await (await navigator.storage.getDirectory()).getFileHandle("key", { create: true });
  await new Blob([secret]).stream().pipeTo(await file.createWritable());
  const opening = indexedDB.open("app");
  opening.onupgradeneeded = () => opening.result.createObjectStore("store").put(secret, "key");
  await new Promise((resolve) => opening.addEventListener("success", resolve));
  await new Promise((held) => navigator.locks.request(secret, () => new Promise(held)));
}

async function runProbe(kernel: KernelPage, other: string) {
  kernel.handOverGlobal();
  await kernel.open();
  await kernel.page.evaluate(storeSecrets, SECRET);
  const origin = await kernel.python(probe(kernel.front.url, other));
  const read = () =>
    kernel.python(`${WITH_GLOBAL}\nresult = worker.outcomes.to_py() if hasattr(worker, "outcomes") else None`);
  await expect.poll(read).not.toBeNull();
  const probes = kernel.front.requests.filter(({ path }) => path.includes("?"));
  const cookies = Object.fromEntries(probes.map(({ path, cookie }) => [path.split("?")[1], cookie ?? null]));
  return { origin, outcomes: await read(), cookies };
}

let other: Awaited<ReturnType<typeof startFront>>;
test.beforeEach(async ({ server, ownOrigins }) => {
  other = await startFront(server.url);
  // What this one was sent is checked below.
  ownOrigins.add(other.url);
});
test.afterEach(() => other.close());

test("Python that holds the worker's global reaches no API, cookie, storage or other origin", async ({ kernel }) => {
  const { origin, outcomes, cookies } = await runProbe(kernel, other.url);
  expect(origin).toBe("null");
  expect(Object.values(outcomes)).toEqual(Array(14).fill(false));
  expect(cookies).toEqual({ allowed: null });
  expect(other.requests).toEqual([]);
});

test("the same Python reaches them all from a worker without the sandbox", async ({ kernel }) => {
  kernel.front.unguarded = true;
  kernel.front.edits.set("relay.js", (relay) => {
    const path = /\w+\/kernel\.js/.exec(relay)?.[0];
    return `const early = []; onmessage = (event) => early.push(event); import("./${path}").then(() => early.forEach(onmessage));`;
  });
  const { origin, outcomes, cookies } = await runProbe(kernel, other.url);
  expect(origin).toBe(kernel.front.url);
  expect(outcomes).toMatchObject({
    fetch: true,
    xhr: true,
    indexed_db: SECRET,
    cache: SECRET,
    opfs: SECRET,
    locks: SECRET,
  });
  expect(Object.keys(cookies).sort().join(" ")).toBe(
    "allowed blind climbing events fetch font nested script socket xhr",
  );
  expect(cookies.fetch).toContain(`session=${SECRET}`);
  expect(other.requests).toHaveLength(1);
});
