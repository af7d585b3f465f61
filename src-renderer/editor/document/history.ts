const MOST_STEPS = 1000

/** Every state that undo and redo can reach. States share what they have in common, so a step costs little. */
export interface History<State> {
  states: State[]
  now: number
  /** Names the edit under way. Further edits of that name join its step: a typed number is undone whole. */
  gesture?: string
}

export function startHistory<State>(state: State): History<State> {
  return { states: [state], now: 0 }
}

export function record<State>(history: History<State>, state: State, gesture?: string): History<State> {
  const joins = gesture !== undefined && gesture === history.gesture
  const states = [...history.states.slice(0, history.now + (joins ? 0 : 1)), state].slice(-MOST_STEPS)
  return { states, now: states.length - 1, gesture }
}

/** Goes back or forth by one step, if there is one. */
export function travel<State>({ states, now }: History<State>, by: -1 | 1): History<State> {
  return { states, now: now + by in states ? now + by : now }
}
