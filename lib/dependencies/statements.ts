import { closingOf } from "@/lib/language/syntax/tokens";

/** One logical line of Python. */
export interface Statement {
  indent: number;
  /** Without comments, on one line, and with each string replaced by its index in `strings`, in quotes: `"0"`. */
  code: string;
  strings: PythonString[];
}

export interface PythonString {
  text: string;
  /** An f-string with a placeholder. */
  isComputed: boolean;
}

const TOKEN = /#[^\n]*|\\\n|(\b[rbuf]{1,2})?("""|'''|"|')|[\n;()[\]{}]/gi;

/** It reads any text at all, in one pass, since a file that is being typed must not stop a review. */
export function statementsOf(source: string): Statement[] {
  const text = `${source.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n")}\n`;
  const statements: Statement[] = [];
  const tokens = new RegExp(TOKEN);
  let [code, strings, depth, end] = ["", [] as PythonString[], 0, 0];

  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    const [found, prefix = "", quote] = token;
    code += text.slice(end, token.index);
    if (quote) {
      const closing = closingOf(text, quote, tokens.lastIndex);
      const body = text.slice(tokens.lastIndex, closing.start);
      code += `"${strings.push({ text: body, isComputed: /f/i.test(prefix) && body.includes("{") }) - 1}"`;
      tokens.lastIndex = closing.end;
    } else if ("()[]{}".includes(found)) {
      depth = Math.max(0, depth + ("([{".includes(found) ? 1 : -1));
      code += found;
    } else if (depth === 0 && (found === "\n" || found === ";")) {
      const indent = code.length - code.trimStart().length;
      if (indent < code.length) statements.push({ indent, code: oneLine(code), strings });
      [code, strings] = [found === ";" ? " ".repeat(indent) : "", []];
      while (found === ";" && text[tokens.lastIndex] === " ") tokens.lastIndex++;
    } else {
      code += " ";
    }
    end = tokens.lastIndex;
  }
  return code.trim() === "" ? statements : [...statements, { indent: 0, code: oneLine(code), strings }];
}

/** Python reads names in their NFKC form. Spaces stay only between words. */
function oneLine(code: string): string {
  return code
    .normalize("NFKC")
    .replace(/\s+/g, " ")
    .replace(/ ?([,=()[\]{}:]) ?/g, "$1")
    .trim();
}
