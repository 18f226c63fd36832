interface Step {
  from: string;
  to: string;
}

const KEPT_STEPS = 200;

/** Undo for the edits that grids make to one file. The file may be changed in other ways between them. */
export class EditHistory {
  #done: Step[] = [];
  #undone: Step[] = [];

  record(from: string, to: string): void {
    if (from === to) return;
    this.#catchUp(from);
    this.#done = [...this.#done, { from, to }].slice(-KEPT_STEPS);
    this.#undone = [];
  }

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  canRedo(text: string): boolean {
    return this.#undone.at(-1)?.from === text;
  }

  undo(text: string): string {
    this.#catchUp(text);
    const step = this.#done.pop();
    if (step) this.#undone.push(step);
    return step?.from ?? text;
  }

  redo(text: string): string {
    const step = this.canRedo(text) ? this.#undone.pop() : undefined;
    if (step) this.#done.push(step);
    return step?.to ?? text;
  }

  /** What was typed elsewhere becomes a step of its own, so that undo never skips over it. */
  #catchUp(text: string): void {
    const last = this.#done.at(-1)?.to;
    if (last === undefined || last === text) return;
    this.#done.push({ from: last, to: text });
    this.#undone = [];
  }
}
