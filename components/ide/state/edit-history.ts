import { type Edits, type Files, sameContent } from "@/lib/files/files";

interface Step {
  from: Edits;
  to: Edits;
  name?: string;
}

const KEPT_STEPS = 200;
/** Each step in a large table holds a copy of its file. */
const KEPT_BYTES = 400 * 2 ** 20;

/** Undo for the edits that a case's pane makes, to the case and its data files. They may be edited elsewhere too. */
export class EditHistory {
  private done: Step[] = [];
  private undone: Step[] = [];

  /** `before` is the project as it was without the edits. */
  record(before: Files, edits: Edits, name?: string): void {
    this.done = [...this.done, { from: contentsOf(before, edits), to: edits, name }].slice(-KEPT_STEPS);
    let bytes = 0;
    const tooOld = this.done.findLastIndex(({ to }) => {
      for (const content of to.values()) bytes += content?.length ?? 0;
      return bytes > KEPT_BYTES;
    });
    this.done = this.done.slice(tooOld + 1);
    this.undone = [];
  }

  /** Makes the edits a part of the last step, as the keystrokes in one cell are. */
  extend(before: Files, edits: Edits): void {
    const last = this.done.pop();
    this.done.push({
      from: new Map([...contentsOf(before, edits), ...(last?.from ?? [])]),
      to: new Map([...(last?.to ?? []), ...edits]),
      name: last?.name,
    });
  }

  /** The name of the last step, if nothing has been edited since. */
  lastName(files: Files): string | undefined {
    const last = this.done.at(-1);
    return last && holds(files, last.to) ? last.name : undefined;
  }

  get canUndo(): boolean {
    return this.done.length > 0;
  }

  canRedo(files: Files): boolean {
    const next = this.undone.at(-1);
    return next !== undefined && holds(files, next.from);
  }

  /** What was typed elsewhere since the last step is a step of its own, so that it can be brought back. */
  undo(files: Files): Edits {
    const last = this.done.at(-1);
    if (!last) return new Map();
    const step = holds(files, last.to) ? last : { from: last.to, to: contentsOf(files, last.to) };
    if (step === last) this.done.pop();
    this.undone.push(step);
    return step.from;
  }

  redo(files: Files): Edits {
    const step = this.canRedo(files) ? this.undone.pop() : undefined;
    if (step) this.done.push(step);
    return step?.to ?? new Map();
  }
}

function contentsOf(files: Files, edits: Edits): Edits {
  return new Map([...edits.keys()].map((path) => [path, files.get(path) ?? null]));
}

function holds(files: Files, contents: Edits): boolean {
  return [...contents].every(([path, content]) => sameContent(content, files.get(path)));
}
