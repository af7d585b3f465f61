// The equations of docs/theory.md for a box, bond by bond and with no thought for speed. It shares no code with the solver.

function invert(matrix) {
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))])
  rows.forEach((pivotRow, i) => {
    const pivot = pivotRow[i]
    pivotRow.forEach((value, j) => (pivotRow[j] = value / pivot))
    for (const row of rows.filter((other) => other !== pivotRow)) {
      const factor = row[i]
      pivotRow.forEach((value, j) => (row[j] -= factor * value))
    }
  })
  return rows.map((row) => row.slice(matrix.length))
}

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0)

/**
 * `mirrors[field][face]` is −1 for an odd reflection about zero, 1 for an even one, and 0 for a cut.
 * Returns the residual per volume as [point][field].
 */
export function transcribedResidual(model, size, places, mirrors, soilAt, { value, rate, acceleration }) {
  const d = size.length
  const axes = [...size.keys()]
  const h = model.lattice.spacing
  const horizon = model.lattice.horizonRatio * h
  const key = (place) => place.map((x) => Math.round(x / h - 0.5)).join()
  const pointAt = new Map(places.map((place, i) => [key(place), i]))
  const range = [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((step) => step * h)
  const bonds = axes
    .reduce((all) => all.flatMap((bond) => range.map((step) => [...bond, step])), [[]])
    .filter((bond) => dot(bond, bond) > 0 && Math.hypot(...bond) <= horizon)

  function family(i, field) {
    const members = bonds.flatMap((xi) => {
      let sign = 1
      let odd = false
      const image = places[i].map((x, a) => {
        const far = x + xi[a]
        if (far > 0 && far < size[a]) return far
        const mirror = mirrors[field][2 * a + (far > 0 ? 1 : 0)]
        sign *= mirror
        odd ||= mirror < 0
        return far > 0 ? 2 * size[a] - far : -far
      })
      return sign === 0 ? [] : [{ xi, sign, odd, j: pointAt.get(key(image)) }]
    })
    const inverse = invert(axes.map((a) => axes.map((b) => members.reduce((sum, { xi }) => sum + xi[a] * xi[b], 0))))
    return members.map((member) => ({ ...member, weights: inverse.map((row) => dot(row, member.xi)) }))
  }

  const residual = places.map(() => Array(d + 1).fill(0))
  places.forEach((place, i) => {
    const families = [...axes, d].map((field) => family(i, field))
    const difference = (values, field, { j, sign }) => sign * values[j][field] - values[i][field]
    const gradient = (values, field) =>
      axes.map((a) => families[field].reduce((sum, bond) => sum + bond.weights[a] * difference(values, field, bond), 0))
    const push = (field, bond, force) => {
      residual[bond.j][field] += bond.sign * force
      residual[i][field] -= force
    }
    const diverge = (field, flux) => families[field].forEach((bond) => push(field, bond, dot(flux, bond.weights)))
    /** The derivative of ½ modulus ⟨z²⟩, through z's own difference and through the gradient in it. */
    const stabilize = (values, field, modulus) => {
      const slope = gradient(values, field)
      for (const bond of families[field]) {
        const force = (modulus / bonds.length) * (difference(values, field, bond) - dot(slope, bond.xi))
        push(field, bond, force)
        diverge(
          field,
          bond.xi.map((x) => -force * x),
        )
      }
    }

    const { bulkModulus: K, shearModulus: mu, porosity, solidDensity, conductivity } = soilAt(place)
    const { density: rhoW, bulkModulus: Kw, inertia } = model.fluid
    const { G, pressure: tau } = model.stabilization
    const kappa = axes.map((a) => (conductivity[a] ?? conductivity) / (rhoW * 9.81))
    const H = axes.map((c) => gradient(value, c))
    const volumetric = axes.reduce((sum, c) => sum + H[c][c], 0)
    for (const c of axes) {
      const normal = (K - (2 * mu) / 3) * volumetric - value[i][d]
      diverge(
        c,
        axes.map((a) => mu * (H[c][a] + H[a][c]) + (a === c ? normal : 0)),
      )
      stabilize(value, c, (G * 24 * K) / horizon ** 2)
      residual[i][c] += ((1 - porosity) * solidDensity + porosity * rhoW) * acceleration[i][c]
      residual[i][d] += gradient(rate, c)[c]
    }
    residual[i][d] += (porosity / Kw) * rate[i][d]
    diverge(
      d,
      gradient(value, d).map((slope, a) => kappa[a] * (slope + (inertia ? rhoW * acceleration[i][a] : 0))),
    )
    stabilize(value, d, (G * 8 * kappa.reduce((product, k) => product * k) ** (1 / d)) / horizon ** 2)
    if (!families[d].some(({ odd }) => odd)) stabilize(rate, d, tau / (K + (4 * mu) / 3))
  })
  return residual
}
