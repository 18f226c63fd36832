export const DAY_SECONDS = 86_400;

export function inDays(days: number): Date {
  return new Date(Date.now() + days * DAY_SECONDS * 1000);
}
