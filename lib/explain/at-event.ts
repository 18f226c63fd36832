import type { Events, Join, Lookup } from "@/lib/engine/events";
import { expiryTime } from "@/lib/engine/time-rules";
import type { Feature, Origin } from "@/lib/engine/trace";
import type { Instant } from "@/lib/model/time";
import { fieldsOfQuery, integer, op } from "@/lib/sql/build";
import { printQuery } from "@/lib/sql/print";
import type { Output } from "@/lib/sql/tree";
import { type Explanation, plainly } from "./explanation";
import { formulaInWords } from "./formula-words";
import { type Found, type Inquiry, show } from "./inquiry";
import { aggregateAt, attributeAt, useOf } from "./stored-value";
import { listInWords } from "./words";

/** Explains the features of one event. */
export class AtEvent {
  constructor(
    private readonly inquiry: Inquiry,
    private readonly events: Events,
    private readonly row: number,
  ) {}

  explain({ origin }: Feature, cell: Found): Explanation {
    if (origin.kind === "stored") return this.stored(origin, cell);
    return origin.kind === "realtime" ? this.realtime(origin, cell) : this.copied(cell);
  }

  copied(cell: Found): Explanation {
    return plainly(cell.column.name, show(cell), `${show(cell)} is from row ${this.row + 1} of the events`);
  }

  private stored({ rows, feature, keys }: Extract<Origin, { kind: "stored" }>, cell: Found): Explanation {
    const [time, ...keyCells] = this.read([this.events.time(), ...keys], []);
    const event = time?.column.values[0] as Instant | null;
    if (event === null) return plainly(cell.column.name, show(cell), `${show(cell)}: the event has no time`);
    const { features } = rows.view;
    return this.inquiry.stored(rows, cell, keyCells, true, (question) => {
      if (features.kind === "attributes") return attributeAt(question, features, feature, event, expiryTime);
      const use = useOf(features, feature);
      if (!use) throw new Error(`${rows.view.name} has no aggregate "${feature}".`);
      return aggregateAt(question, features, use, event);
    });
  }

  private realtime({ view, feature, inputs }: Extract<Origin, { kind: "realtime" }>, cell: Found): Explanation {
    const given = new Map(inputs.flatMap((lookup, index) => this.given(view.inputs[index]?.namespace ?? "", lookup)));
    const read = new Map<string, Explanation>();
    const textOf = (name: string): string => {
      const explained = read.get(name) ?? given.get(name)?.();
      if (explained) read.set(name, explained);
      return explained?.value ?? name;
    };
    const formula = view.body.kind === "formulas" && view.body.features.find(({ name }) => name === feature)?.formula;
    const requestTime = (): string => this.read([this.events.time()], []).map(show).join();
    const how = formula
      ? `= ${formulaInWords(formula, textOf, requestTime)}`
      : `is what ${view.name} returned for ${listInWords(
          [...given.keys()].map((name) => `${name} ${textOf(name)}`),
          ", ",
        )}`;
    return { ...plainly(cell.column.name, show(cell), `${show(cell)} ${how}`), inputs: [...read.values()] };
  }

  /** Each of an input's values by its name, explained only if it is asked for. */
  private given(namespace: string, { features, joins }: Lookup): [string, () => Explanation][] {
    const cells = this.read(features, joins);
    return features.map((feature, index) => {
      const name = `${namespace}.${feature.name}`;
      return [name, () => ({ ...this.explain(feature, cells[index] as Found), name })];
    });
  }

  /** This event's values of columns that the run computed on its way. */
  private read(columns: Output[], joins: Join[]): Found[] {
    const query = {
      ...this.events.select(columns, joins),
      where: op(this.events.position.value, "=", integer(this.row + 1)),
    };
    return this.inquiry.run.database
      .query(printQuery(query, this.inquiry.run.database.dialect), fieldsOfQuery(query))
      .columns.map((column) => ({ column, row: 0 }));
  }
}
