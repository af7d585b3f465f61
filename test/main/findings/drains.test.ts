import { expect, it } from 'vitest'
import { withDrains } from '../../../src-main/store/readers/drains.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { boxModel, on } from '../../solver/support.ts'

const FRAME = { index: 1, time: 0.001, stage: 0 }
const READ = 777
const held = (file, field, places, frame = FRAME) =>
  withDrains(
    parseModel(file),
    frame,
    field,
    places,
    places.map(() => READ),
  )

it.each([[[4, 4]], [[4, 4, 4]]])('a drained face of a box %j reads its value, and nothing else does', (size) => {
  const file = boxModel(size, 0.5, on('top', 'drained', { value: 2000, curve: 'ramp' }), {
    curves: {
      ramp: {
        type: 'table',
        points: [
          [0, 0],
          [0.002, 1],
        ],
      },
    },
  })
  const places = [
    [2, 4],
    [0, 4],
    [2, 3.9],
    [0, 2],
    [2, 0],
  ].map((place) => [...place, 1].slice(0, size.length))
  expect(held(file, 'pore_pressure', places)).toEqual([1000, 1000, READ, READ, READ])
  expect(held(file, 'pore_pressure', places, { ...FRAME, time: 0 })).toEqual(places.map(() => READ))
  expect(held(file, 'porosity', places)).toEqual(places.map(() => READ))
})

it('the water table and a pumped pit hold their pressures, and dry soil keeps its own', () => {
  const file = boxModel([8, 6], 0.5, on('pit', 'drained', { datum: 'atmospheric' }), {
    boundaries: { pit: { region: 'pit' } },
    gravity: true,
    waterTable: 5,
  })
  file.regions.push({
    name: 'pit',
    polygon: {
      points: [
        [0, 3],
        [2, 3],
        [5, 6],
        [0, 6],
      ],
    },
    material: null,
  })
  const places = [
    [1, 3],
    [3, 4],
    [7, 5],
    [4.5, 5.5],
    [1, 2],
  ]
  expect(held(file, 'excess_pore_pressure', places)).toEqual([-19620, -9810, 0, READ, READ])
  expect(held(file, 'pore_pressure', places)).toEqual([0, 0, 0, READ, READ])
})
