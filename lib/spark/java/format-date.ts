import { refusal } from "../errors";
import { civilOf, clockOf, dateOf, daysOf, pad, SECOND, weekdayOf } from "../time/calendar";
import { clockTime, settings } from "../time/settings";
import { MONTHS, type Piece, readPattern, WEEKDAYS } from "./date-pattern";
import { remembering } from "./remembering";

const piecesOf = remembering(readPattern);

/** An instant is printed as it reads in the session's zone. */
export function formatDate(value: bigint, pattern: string, zoneless = false): string {
  const clock = zoneless ? value : clockTime(value);
  const days = dateOf(clock);
  const time = { days, offset: Number((clock - value) / SECOND), ...civilOf(days), ...clockOf(clock) };
  const print = (piece: Piece): string => {
    if ("text" in piece) return piece.text;
    return "optional" in piece ? piece.optional.map(print).join("") : printField(time, piece.letter, piece.count);
  };
  return piecesOf(pattern).map(print).join("");
}

/** Such as +05:30. The count of letters decides on the colons, and on which parts are left out when they are 0. */
function offsetText(seconds: number, count: number): string {
  const { hour, minute, second } = clockOf(BigInt(Math.abs(seconds)) * SECOND);
  const parts = [hour, ...(count > 1 || minute ? [minute] : []), ...(count > 3 && second ? [second] : [])];
  return `${seconds < 0 ? "-" : "+"}${parts.map((part) => pad(part)).join(count === 3 || count === 5 ? ":" : "")}`;
}

function zoneText(letter: string, count: number): string {
  const { zone } = settings();
  if (zone === "UTC") return count === 4 ? "Coordinated Universal Time" : zone;
  if (letter === "V" && zone.includes("/")) return zone;
  throw refusal(`Printing the name of the zone ${zone}`, "Print its offset, with XXX.");
}

type Time = { days: number; offset: number } & ReturnType<typeof civilOf> & ReturnType<typeof clockOf>;

function printField(
  { days, offset, year, month, day, hour, minute, second, micros }: Time,
  letter: string,
  count: number,
): string {
  const name = (full = "") => (count === 4 ? full : full.slice(0, 3));
  const afterGmt = () => `GMT${offset === 0 ? "" : offsetText(offset, 5)}`;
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
      return zoneText(letter, count);
    case "O":
      return count === 4 ? afterGmt() : afterGmt().replace(/(?<=[+-])0|(?<=[+-]\d\d):00$/g, "");
    case "X":
      return offset === 0 ? "Z" : offsetText(offset, count);
    case "x":
      return offsetText(offset, count);
    case "Z":
      return count === 4 ? afterGmt() : count === 5 && offset === 0 ? "Z" : offsetText(offset, count === 5 ? 5 : 2);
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
