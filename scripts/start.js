import { installPackages } from "./install.js";
import { build, messageOf } from "./tools.js";

try {
  installPackages();
  build();
} catch (error) {
  console.error(messageOf(error));
  process.exit(2);
}

// npm runs a script in the checkout, but the user wrote their paths for the folder that they were in.
process.chdir(process.env.INIT_CWD ?? ".");
process.argv.splice(2, 0, "serve");
await import("../bin/viewproof.js");
