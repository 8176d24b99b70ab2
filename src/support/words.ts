/** Gives an amount with its noun, such as "1 page" or "2 pages". */
export function plural(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
