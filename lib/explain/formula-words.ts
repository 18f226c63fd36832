import type { Formula } from "@/lib/model/formula";

/** A formula with its operands' values in their place, such as `200 / 80`. `textOf` is given `input.field`. */
export function formulaInWords(formula: Formula, textOf: (name: string) => string, requestTime: () => string): string {
  const inner = (part: Formula): string => (part.kind === "operator" ? `(${words(part)})` : words(part));
  function words(part: Formula): string {
    switch (part.kind) {
      case "field":
        return textOf(`${part.input}.${part.name}`);
      case "requestTime":
        return requestTime();
      case "literal":
        return part.type === "string" ? `'${part.text}'` : part.text;
      case "negate":
        return `-${inner(part.operand)}`;
      case "not":
        return `NOT ${inner(part.operand)}`;
      case "operator":
        return `${inner(part.left)} ${part.operator} ${inner(part.right)}`;
      case "case": {
        const branches = part.branches.map(({ when, value }) => `WHEN ${words(when)} THEN ${words(value)}`);
        return `CASE ${branches.join(" ")}${part.otherwise ? ` ELSE ${words(part.otherwise)}` : ""} END`;
      }
      case "coalesce":
        return `COALESCE(${part.operands.map(words).join(", ")})`;
      case "elapsed":
        return `DATEDIFF('${part.unit}', ${words(part.from)}, ${words(part.to)})`;
    }
  }
  return words(formula);
}
