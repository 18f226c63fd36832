import { printDecimal, scaled } from "@/lib/table/number-text";

/** The number that is `steps` away in its last written digit, such as 0.26 for 0.25. `null` if it is not plain digits. */
export function nudged(text: string, steps: number): string | null {
  if (!/^-?\d+(\.\d+)?$/.test(text)) return null;
  const scale = text.split(".")[1]?.length ?? 0;
  return printDecimal((scaled(text, scale) ?? 0n) + BigInt(steps), scale);
}
