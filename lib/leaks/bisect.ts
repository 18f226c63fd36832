/**
 * A number of steps that changes the result, where one step fewer does not. None of them changes it, and all `count` do.
 * That last step is then to blame, even where the effect comes and goes along the way.
 */
export function tippingPoint(count: number, changes: (steps: number) => boolean): number {
  let [same, changed] = [0, count];
  while (changed - same > 1) {
    const middle = (same + changed) >> 1;
    if (changes(middle)) changed = middle;
    else same = middle;
  }
  return changed;
}
