import { civilOf, clockOf, dateOf, daysOf, pad, weekdayOf } from "../time/calendar";
import { MONTHS, type Piece, readPattern, WEEKDAYS } from "./date-pattern";
import { remembering } from "./remembering";

const piecesOf = remembering(readPattern);

/** The instant as it reads in UTC. */
export function formatDate(instant: bigint, pattern: string): string {
  const days = dateOf(instant);
  const time = { days, ...civilOf(days), ...clockOf(instant) };
  const print = (piece: Piece): string => {
    if ("text" in piece) return piece.text;
    return "optional" in piece ? piece.optional.map(print).join("") : printField(time, piece.letter, piece.count);
  };
  return piecesOf(pattern).map(print).join("");
}

type Time = { days: number } & ReturnType<typeof civilOf> & ReturnType<typeof clockOf>;

function printField(
  { days, year, month, day, hour, minute, second, micros }: Time,
  letter: string,
  count: number,
): string {
  const name = (full = "") => (count === 4 ? full : full.slice(0, 3));
  const quarter = Math.ceil(month / 3);
  switch (letter) {
    case "G":
      return (count === 4 ? ["Before Christ", "Anno Domini"] : ["BC", "AD"])[Number(year > 0)] ?? "";
    case "y": {
      const digits = pad(Math.abs(year), count);
      return count === 2
        ? digits.slice(-2)
        : `${year < 0 ? "-" : count >= 4 && digits.length > count ? "+" : ""}${digits}`;
    }
    case "Q":
    case "q":
      return count === 4
        ? `${["1st", "2nd", "3rd", "4th"][quarter - 1]} quarter`
        : count === 3
          ? `Q${quarter}`
          : pad(quarter, count);
    case "M":
    case "L":
      return count > 2 ? name(MONTHS[month - 1]) : pad(month, count);
    case "E":
      return name(WEEKDAYS[weekdayOf(days)]);
    case "D":
      return pad(days - daysOf(year, 1, 0), count);
    case "a":
      return hour < 12 ? "AM" : "PM";
    case "S":
      return pad(micros, 6).padEnd(count, "0").slice(0, count);
    case "V":
    case "z":
      return count === 4 ? "Coordinated Universal Time" : "UTC";
    case "O":
      return "GMT";
    case "X":
      return "Z";
    case "x":
      return ["+00", "+0000", "+00:00", "+0000", "+00:00"][count - 1] ?? "";
    case "Z":
      return count === 5 ? "Z" : count === 4 ? "GMT" : "+0000";
    default: {
      const numbers = {
        d: day,
        F: ((day - 1) % 7) + 1,
        h: hour % 12 || 12,
        K: hour % 12,
        k: hour || 24,
        H: hour,
        m: minute,
        s: second,
      };
      return pad(numbers[letter as keyof typeof numbers], count);
    }
  }
}
