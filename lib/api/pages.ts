/** The path of the page that opens a project, at its latest revision unless one is named. */
export function projectUrl(id: string, revision?: number): string {
  return revision === undefined ? `/p/${id}` : `/p/${id}/r/${revision}`;
}
