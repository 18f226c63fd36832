import { ACCOUNT_OPERATIONS } from "./resources/accounts";
import { AUDIT_OPERATIONS } from "./resources/audit";
import { CASE_OPERATIONS } from "./resources/cases";
import { FOLDER_OPERATIONS } from "./resources/folder";
import { INVITATION_OPERATIONS } from "./resources/invitations";
import { LINK_OPERATIONS } from "./resources/links";
import { PROJECT_OPERATIONS } from "./resources/projects";
import { REVIEW_OPERATIONS } from "./resources/reviews";
import { REVISION_OPERATIONS } from "./resources/revisions";
import { SYSTEM_OPERATIONS } from "./resources/system";
import { TEAM_OPERATIONS } from "./resources/teams";
import { THREAD_OPERATIONS } from "./resources/threads";
import { TOKEN_OPERATIONS } from "./resources/tokens";

/** Every route, with who may call it. The handlers, OpenAPI, the client and the access test all read this. */
export const OPERATIONS = {
  ...SYSTEM_OPERATIONS,
  ...ACCOUNT_OPERATIONS,
  ...TOKEN_OPERATIONS,
  ...TEAM_OPERATIONS,
  ...INVITATION_OPERATIONS,
  ...AUDIT_OPERATIONS,
  ...PROJECT_OPERATIONS,
  ...REVISION_OPERATIONS,
  ...LINK_OPERATIONS,
  ...REVIEW_OPERATIONS,
  ...THREAD_OPERATIONS,
  ...CASE_OPERATIONS,
  ...FOLDER_OPERATIONS,
};
