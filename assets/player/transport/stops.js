// Where a clicker stops in a run: close together at the start, where most happens, and then ever wider apart.

const LAST_SHARE = 0.75; // of the run, beyond which a stop would look the same as the end

/** The start, then 1, 2, 5, 10, 20, 50 and so on times `pace` after it, and the end. */
export function stops(start, end, pace = 1) {
  const found = [start];
  for (let power = pace; power > 0 && power < end - start; power *= 10) {
    const lengths = [power, 2 * power, 5 * power].filter((length) => length <= LAST_SHARE * (end - start));
    found.push(...lengths.map((length) => start + length));
  }
  return [...found, end];
}
