/** The path of the page that opens a project, at its latest revision unless one is named. */
export function projectUrl(id: string, revision?: number): string {
  return revision === undefined ? `/p/${id}` : `/p/${id}/r/${revision}`;
}

export const reviewsUrl = (projectId: string): string => `/p/${projectId}/reviews`;
export const reviewUrl = (projectId: string, number: number): string => `${reviewsUrl(projectId)}/${number}`;

export const openedUrl = (id: string): string => `/d/${id}`;
export const exampleUrl = (name: string): string => `/examples/${name}`;

/** A browser sends no fragment to any server, in a request or as a Referer, so these reach no log. */
export const linkUrl = (secret: string): string => `/s#${secret}`;
export const fragmentUrl = (fragment: string): string => `/f#${fragment}`;

export function invitationUrl(secret: string): string {
  return `/invite/${secret}`;
}

export const historyUrl = (projectId: string): string => `${projectUrl(projectId)}/history`;
export const teamUrl = (id: string): string => `/teams/${id}`;

export function signInUrl(next?: string): string {
  return next === undefined ? "/sign-in" : `/sign-in?${new URLSearchParams({ next })}`;
}

/** Where to go after signing in. Anyone can write `next` into a link, so it must not lead to another site. */
export function ownPath(next: unknown): string {
  const origin = "http://own.invalid";
  const url = typeof next === "string" && next.startsWith("/") && URL.canParse(next, origin) && new URL(next, origin);
  return url && url.origin === origin && !url.pathname.startsWith("//") ? url.pathname + url.search : "/projects";
}
