/** A user's text as one printable line. XML cannot hold control characters or half a surrogate pair, even escaped. */
export function plainText(text: string): string {
  return text.toWellFormed().replace(/[\p{Cc}\u2028\u2029\ufffe\uffff]+/gu, ' ')
}

/** The names, with " (2)", " (3)" after those that an earlier one has taken. `key` says which count as the same. */
export function distinctNames(names: string[], key: (name: string) => string = (name) => name): string[] {
  const taken = new Set<string>()
  return names.map((name) => {
    let candidate = name
    for (let n = 2; taken.has(key(candidate)); n++) candidate = `${name} (${n})`
    taken.add(key(candidate))
    return candidate
  })
}
