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
