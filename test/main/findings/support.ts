import { parseQuantity } from '../../../src-solver/values/units.ts'

export const chartOf = ({ charts }, id) => charts.find((card) => card.id === id).chart
export const figureOf = ({ figures }, label) => Object.fromEntries(figures)[label]
export const secondsOf = (found, label) => (parseQuantity(figureOf(found, label), 'time') as { value: number }).value
/** In per cent. */
export const miss = (actual, exact) => 100 * Math.abs(actual / exact - 1)
