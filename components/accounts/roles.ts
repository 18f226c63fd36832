import { ROLES, type Role } from "@/lib/api/access";

/** Words that follow "who". */
export const ROLE_MEANINGS: Record<Role, string> = {
  owner: "can edit, review and manage the team",
  editor: "can edit and review projects",
  reviewer: "can read and review projects",
  viewer: "can read projects",
};

export const ROLE_OPTIONS = ROLES.map((value) => ({ value, label: value.charAt(0).toUpperCase() + value.slice(1) }));
