import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { revokeInvitation } from "@/lib/server/teams/invitations";

export const DELETE = route(OPERATIONS.revokeInvitation, ({ caller, team, params }) =>
  revokeInvitation(caller, team.id, params.invitationId),
);
