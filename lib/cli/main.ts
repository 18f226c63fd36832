import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { z } from "zod";
import { nodePlatform } from "@/lib/kernel/node";
import { startRuntime } from "@/lib/kernel/runtime";
import { serveCommand } from "./serve";

if (process.argv[2] === "serve") await serveCommand().parseAsync(process.argv.slice(3), { from: "user" });

const [, folder = ".", ...rest] = process.argv.slice(2);
const platform = nodePlatform(fileURLToPath(new URL("../runtime", import.meta.url)));
const { pyodide, ask } = await startRuntime(platform, (bytes) => process.stdout.write(bytes));
pyodide.mountNodeFS("/project", resolve(folder));
pyodide.runPython("import os, sys; os.chdir('/project'); sys.path.insert(0, '/project')");
process.exitCode = ask("pytest.run", { arguments: rest.filter((word) => word !== "--") }, z.number());
