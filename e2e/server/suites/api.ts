import { access } from "./access/access";
import { accounts } from "./accounts";
import { links } from "./links";
import { projects } from "./projects";
import { reviews } from "./reviews";

/** What runs on each database. `accounts` is last, since it gives the server's owner a password, which ends their link. */
export const API_SUITES = { projects, links, reviews, access, accounts };
