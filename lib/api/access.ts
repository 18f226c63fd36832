export const ROLES = ["owner", "editor", "reviewer", "viewer"] as const;
export type Role = (typeof ROLES)[number];

/** The roles that hold each permission within their team. */
export const HOLDERS = {
  read: ["owner", "editor", "reviewer", "viewer"],
  review: ["owner", "editor", "reviewer"],
  edit: ["owner", "editor"],
  manage: ["owner"],
} as const satisfies Record<string, readonly Role[]>;
export type Permission = keyof typeof HOLDERS;

/**
 * Who may call an operation.
 * - `public`: anyone.
 * - `account`: anyone with a session or an API token.
 * - `session`: anyone with a session, so that a leaked token cannot outlive its revocation.
 * - `server-owner`: the account that `serve` prints a link for.
 * - a permission: those who hold it in the team that the path's `projectId` or `teamId` leads to.
 */
export type Access = "public" | "account" | "session" | "server-owner" | Permission;

export function isPermission(access: Access): access is Permission {
  return access in HOLDERS;
}

export function may(role: Role, permission: Permission): boolean {
  return HOLDERS[permission].some((holder) => holder === role);
}
