import { onDatabase } from "./databases";
import { API_SUITES } from "./suites/api";

onDatabase("PostgreSQL", API_SUITES);
