/** Names with `*` in them. Taking each piece at its first place is always right, so nothing is ever tried twice. */

export function matcherOf(pattern: string): (name: string) => boolean {
  const [head, ...rest] = pattern.split("*");
  const tail = rest.pop();
  if (tail === undefined) return (name) => name === head;
  const middle = rest.filter((piece) => piece !== "");
  return (name) => {
    if (!name.startsWith(head) || !name.endsWith(tail)) return false;
    let from = head.length;
    for (const piece of middle) {
      const at = name.indexOf(piece, from);
      if (at < 0) return false;
      from = at + piece.length;
    }
    return from <= name.length - tail.length;
  };
}
