const MOST_REMEMBERED = 1000;

/** Reads each pattern once, since patterns are few and rows are many. */
export function remembering<Made>(make: (pattern: string) => Made): (pattern: string) => Made {
  const made = new Map<string, Made>();
  return (pattern) => {
    if (made.size > MOST_REMEMBERED) made.clear();
    if (!made.has(pattern)) made.set(pattern, make(pattern));
    return made.get(pattern) as Made;
  };
}
