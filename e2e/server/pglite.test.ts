import { onDatabase } from "./databases";
import { API_SUITES } from "./suites/api";
import { workingCopies } from "./suites/store";

onDatabase("PGlite", { "working copies": workingCopies, ...API_SUITES });
