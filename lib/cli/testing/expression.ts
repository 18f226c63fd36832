import { UserError } from "@/lib/problem/user-error";

/** Evaluates one of pytest's `-k` or `-m` expressions, such as `spend and not (ttl or delay)`. An empty one is true. */
export function matches(expression: string, holds: (word: string) => boolean): boolean {
  const tokens = expression.match(/[()]|[^\s()]+/g) ?? [];
  const take = (wanted: string): boolean => tokens[0] === wanted && tokens.shift() !== undefined;
  const refuse = (): never => {
    throw new UserError(`"${expression}" is no valid expression. Join words with and, or, not and brackets.`);
  };
  const chain = (operator: string, operand: () => boolean): boolean[] => {
    const values = [operand()];
    while (take(operator)) values.push(operand());
    return values;
  };
  const either = (): boolean => chain("or", () => chain("and", single).every(Boolean)).some(Boolean);
  const single = (): boolean => {
    if (take("not")) return !single();
    if (take("(")) {
      const value = either();
      return take(")") ? value : refuse();
    }
    const word = tokens.shift();
    return word === undefined || ["and", "or", ")"].includes(word) ? refuse() : holds(word);
  };

  if (tokens.length === 0) return true;
  const value = either();
  return tokens.length === 0 ? value : refuse();
}
