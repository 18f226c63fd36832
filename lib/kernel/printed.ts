const MOST_BYTES = 2 ** 20;

/** Where Python's output goes: into a capture if one is open, and otherwise to the platform. */
export class Printed {
  private sink: (bytes: Uint8Array) => void;

  constructor(uncaptured: (bytes: Uint8Array) => void) {
    this.sink = uncaptured;
  }

  write = (bytes: Uint8Array): void => this.sink(bytes);

  /** The text is cut at a limit, since a loop that prints would otherwise fill the memory. */
  capture<Result>(action: () => Result): { result: Result; printed: string } {
    const outer = this.sink;
    const decoder = new TextDecoder();
    let printed = "";
    let size = 0;
    this.sink = (bytes) => {
      if (size < MOST_BYTES) printed += decoder.decode(bytes.subarray(0, MOST_BYTES - size), { stream: true });
      size += bytes.length;
    };
    try {
      const result = action();
      return { result, printed: size > MOST_BYTES ? `${printed}\n… and ${size - MOST_BYTES} more bytes\n` : printed };
    } finally {
      this.sink = outer;
    }
  }
}
