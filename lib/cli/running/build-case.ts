import type { Case, CaseTable } from "@/lib/case/case";
import { plainCase } from "@/lib/case/plain-case";
import type { ViewOutline } from "@/lib/kernel/results";
import type { Problem } from "@/lib/problem/problem";
import { UserError } from "@/lib/problem/user-error";
import type { Field } from "@/lib/table/data-type";
import { readDataFile } from "@/lib/table/files/data-file";
import { Ambiguity } from "@/lib/table/files/questions";
import { mention } from "@/lib/table/text";
import { flagOf, type Source, type Sources } from "./data-options";
import type { Settings } from "./request";

/** The case that the command line describes. `code` is that of the definitions, and `warn` takes the files' notes. */
export function buildCase(
  view: ViewOutline,
  settings: Settings,
  { inputs, events, types }: Sources,
  code: string,
  warn: (note: Problem) => void,
): Case {
  const hasRows = view.kind !== "service" && view.kind !== "realtime";
  if (settings.method !== "events" && (view.kind === "service" || (hasRows && !settings.range))) {
    const remedy = `Add \`--events FILE\`${hasRows ? ", or `--start TIME --end TIME`" : ""}.`;
    throw new UserError(`${view.name} needs the times for which to run. ${remedy}`);
  }

  function read(source: Source, fields: readonly Field[]): CaseTable {
    const { file, bytes, answers } = source;
    const likely = fields.map(({ name, type }) => ({ name, type: view.untypedColumns.includes(name) ? null : type }));
    try {
      const { table, lines, notes } = readDataFile(file, bytes, { types, likely, code, answers });
      notes.forEach(warn);
      return { table, location: { file }, rows: { file, lines } };
    } catch (error) {
      throw withRemedy(error, source, inputs.length + Number(events !== null) > 1);
    }
  }

  const spec = plainCase(view, {
    ...settings,
    inputs: new Map(inputs.map((source) => [source.name, read(source, inputFields(view, source.name))])),
    events: events && read(events, view.eventFields),
  });
  const columns = [...spec.inputs.values(), spec.events].flatMap((each) => each?.table.columns ?? []);
  checkTypesAreUsed(types, columns);
  return spec;
}

/** An input may also go by the name of its source, which the outline does not have. */
export function inputFields({ inputs }: ViewOutline, name: string): Field[] {
  return inputs.find((input) => input.name === name)?.fields ?? inputs.flatMap(({ fields }) => fields);
}

export function checkTypesAreUsed(types: readonly Field[], columns: readonly Field[]): void {
  const unused = types.find(({ name }) => !columns.some((column) => column.name === name));
  if (unused) throw new UserError(`--type: No file has a column ${mention(unused.name)}. Check its name.`);
}

function withRemedy(error: unknown, { name }: Source, hasSeveral: boolean): unknown {
  if (error instanceof Ambiguity) {
    return error.withRemedy((key, answer) => {
      // Files may well share the order of their dates, but hardly the name of a sheet.
      const isOwn = hasSeveral && (key === "sheet" || key === "totals");
      return `${flagOf(key)} ${shellWord(isOwn ? `${name}=${answer}` : answer)}`;
    });
  }
  if (!(error instanceof UserError) || error.details.column === undefined) return error;
  const remedy = `\`--type ${shellWord(`${error.details.column}=String`)}\` reads the column as text.`;
  return new UserError(`${error.message} ${remedy}`, { location: error.location });
}

function shellWord(text: string): string {
  return /^[\p{L}\p{N}_=.-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
