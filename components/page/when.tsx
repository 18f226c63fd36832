import { relativeTime } from "./relative-time";

/** For times that the browser has fetched: the server's clock and zone would give other text. */
export function When({ time }: { time: string }) {
  const date = new Date(time);
  return (
    <time dateTime={time} title={date.toLocaleString()}>
      {relativeTime(date.getTime() - Date.now())}
    </time>
  );
}
