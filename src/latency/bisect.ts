// A search for the least bound that can be proved.

/** The least from `least` to `most` that `holds`. Low bounds are cheaper, so the stride grows from below. */
export async function bisect(
  least: number,
  most: number,
  holds: (bound: number) => Promise<boolean>,
): Promise<number | undefined> {
  let proved: number | undefined;
  for (let [open, last, stride] = [least, most, 0]; open <= last; ) {
    const bound = proved === undefined ? Math.min(open + stride, last) : Math.floor((open + last) / 2);
    if (await holds(bound)) [last, proved] = [bound - 1, bound];
    else [open, stride] = [bound + 1, 3 * stride + 2];
  }
  return proved;
}
