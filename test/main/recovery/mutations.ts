/** The dotted path of every value in a JSON value. */
export function pathsOf(node: unknown): string[] {
  if (typeof node !== 'object' || node === null) return []
  return Object.entries(node).flatMap(([key, child]) => [key, ...pathsOf(child).map((path) => `${key}.${path}`)])
}
