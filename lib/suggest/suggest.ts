import type { Case } from "@/lib/case/case";
import { fieldsOfDraft } from "@/lib/columns/draft";
import type { Mutant } from "@/lib/mutation/mutant";
import type { Subject } from "@/lib/mutation/subject";
import { UserError } from "@/lib/problem/user-error";
import { printType } from "@/lib/table/data-type";
import { Bench, type Compute } from "./bench";
import { calendarOf } from "./calendar";
import { firstLayout } from "./first-layout";
import { fitLayout } from "./fit-layout";
import { type Layout, outputsOf, type Scene, sketchOf } from "./layout";
import { writeCase } from "./sketch";
import { timeScenes, withPeriods } from "./time-scenes";
import { runnable, Trial } from "./trial";
import { valueScenes } from "./value-scenes";

export interface Proposal {
  /** A case with no expected output. */
  text: string;
  /** What each row of its output is for. */
  notes: string[];
  /** What was guessed, and what was left out. */
  remarks: string[];
}

/** Makes up cases for one view. `siblings` are its other cases, which know its inputs' columns and its secrets. */
export class Suggester {
  private readonly bench: Bench;
  private readonly layout: Layout;
  private readonly remarks: string[] = [];
  private readonly edges: Scene[];
  private readonly usual: Scene[];
  private readonly values: Trial;

  constructor({ view, code }: Subject, siblings: readonly Case[], compute: Compute) {
    if (!view)
      throw new UserError("A plain function declares no keys or times to make rows from. Write its rows by hand.");
    const bench = new Bench(compute);
    const first = firstLayout(view, code, siblings);
    const fitted = fitLayout(bench, first.layout, first.columnOf);
    const calendar = calendarOf(fitted);
    const layout = calendar ? withPeriods(fitted, calendar) : fitted;
    this.bench = bench;
    this.layout = layout;
    this.remarks.push(...guessesIn(layout));

    const sift = (scenes: Scene[]): Scene[] =>
      runnable(bench, layout, scenes, ({ rows: [row] }, { message }) =>
        this.remarks.push(`The row for "${row?.note}" is left out, since the view fails on it: ${message}`),
      );
    const { usual, spare } = valueScenes(layout, code);
    this.edges = calendar ? sift(timeScenes(bench, layout, calendar, this.remarks)) : [];
    this.usual = sift(usual);
    this.values = new Trial(bench, layout, [...this.usual, ...runnable(bench, layout, spare)]);
  }

  /** The edges of the view, with a scene more for each mistake in its code or its functions that they would miss. */
  edgeCase(mutants: readonly Mutant[]): Proposal {
    const picked = new Map<Scene, Scene>(this.usual.map((scene) => [scene, scene]));
    for (const mutant of mutants.filter(({ change }) => change.kind === "code" || change.kind === "function")) {
      const catching = this.values.catching(mutant);
      const [first] = catching;
      if (first && !catching.some((scene) => picked.has(scene))) picked.set(first, noted(first, mutant));
    }
    const description = `The edges of ${this.layout.definition.model.name}, each with a row on either side.`;
    return this.propose([...this.edges, ...picked.values()], description);
  }

  /** The fewest rows that catch this mistake. Throws if none are found. */
  catchingCase(mutant: Mutant): Proposal {
    const catches = (scenes: Scene[]) => new Trial(this.bench, this.layout, scenes).catching(mutant).length > 0;
    const [own] = this.values.catching(mutant);
    // An ignored key, or a total over all keys, shows only with another scene beside it.
    const found = [own ? [own] : [], this.edges, [...this.edges, ...this.usual, ...(own ? [own] : [])]].find(
      (scenes) => scenes.length > 0 && catches(scenes),
    );
    if (!found) {
      throw new UserError(
        "No rows were found that catch this. Write some by hand, or if it can change no result, " +
          "end its line with the comment `pragma: no mutate`.",
      );
    }
    return this.propose(shrunk(found, catches), `Catches this mistake: ${mutant.description.replaceAll("`", "")}.`);
  }

  private propose(scenes: Scene[], description: string): Proposal {
    const sketch = sketchOf(this.layout, scenes);
    const text = writeCase({ ...sketch, settings: { ...sketch.settings, description } });
    return { text, notes: outputsOf(scenes).map(({ note }) => note), remarks: this.remarks };
  }
}

function noted(scene: Scene, { description }: Mutant): Scene {
  const longer = <Item extends { note: string }>(item: Item): Item => ({
    ...item,
    note: `${item.note}; catches: ${description.replaceAll("`", "")}`,
  });
  return scene.events.length > 0
    ? { ...scene, events: scene.events.map(longer) }
    : { ...scene, rows: scene.rows.map(longer) };
}

/** Takes away each scene, event and row that is not needed. The last go first, so the plainest stay. */
function shrunk(all: Scene[], isEnough: (scenes: Scene[]) => boolean): Scene[] {
  let scenes = all;
  const attempt = (fewer: Scene[]) => {
    if (outputsOf(fewer).length > 0 && isEnough(fewer)) scenes = fewer;
  };
  for (const scene of all.toReversed()) attempt(scenes.filter((each) => each !== scene));
  for (const part of ["events", "rows"] as const) {
    for (const at of scenes.keys()) {
      for (const item of (scenes[at] as Scene)[part].toReversed()) {
        const scene = scenes[at] as Scene;
        const rest = scene[part].filter((each) => each !== item);
        if (rest.length > 0) attempt(scenes.with(at, { ...scene, [part]: rest }));
      }
    }
  }
  return scenes;
}

function guessesIn(layout: Layout): string[] {
  const guesses = fieldsOfDraft(layout)
    .filter(({ name }) => layout.guessed.includes(name))
    .map(({ name, type }) => `${name} as ${printType(type)}`);
  const secrets = Object.entries(layout.context.secrets).map(([name, value]) => `${name} as "${value}"`);
  return [
    ...(guesses.length > 0 ? [`These types are guessed from the code: ${guesses.join(", ")}.`] : []),
    ...(layout.inputs.length > 1 && guesses.length > 0 && layout.keys.size > 0
      ? ["So is which input has which column."]
      : []),
    ...(secrets.length > 0 ? [`Secrets are mocked: ${secrets.join(", ")}.`] : []),
  ];
}
