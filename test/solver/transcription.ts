// The equations of docs/theory.md for a box of one soil, bond by bond and with no thought for speed. It shares no code with the solver.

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

/** Every family is full: an axis is periodic, or has rollers at both ends. Returns the residual per volume as [point][field]. */
export function transcribedResidual(model, size, places, soil, { value, rate, acceleration }) {
  const d = size.length
  const axes = [...size.keys()]
  const { spacing: h, order, horizonRatio, periodic } = model.lattice
  const horizon = horizonRatio * h
  const key = (place) => place.map((x) => Math.round(x / h - 0.5)).join()
  const pointAt = new Map(places.map((place, i) => [key(place), i]))
  const along = (axis, steps) => axes.map((a) => (a === axis ? steps * h : 0))
  const range = [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((step) => step * h)
  const bonds =
    order === 4
      ? axes.flatMap((a) => [-2, -1, 1, 2].map((step) => ({ xi: along(a, step), omega: step % 2 ? 8 : -0.5 })))
      : axes
          .reduce((all) => all.flatMap((bond) => range.map((step) => [...bond, step])), [[]])
          .filter((xi) => dot(xi, xi) > 0 && Math.hypot(...xi) <= horizon)
          .map((xi) => ({ xi, omega: 1 }))
  const inverse = invert(
    axes.map((a) => axes.map((b) => bonds.reduce((sum, { xi, omega }) => sum + omega * xi[a] * xi[b], 0))),
  )

  /** The point at the end of a bond. A roller reflects its normal displacement oddly, and all else evenly. */
  function reach(i, field, xi) {
    let sign = 1
    const image = places[i].map((x, a) => {
      const far = x + xi[a]
      if (periodic.includes('xyz'[a])) return (far + size[a]) % size[a]
      if (far > 0 && far < size[a]) return far
      if (field === a) sign = -sign
      return far > 0 ? 2 * size[a] - far : -far
    })
    return { sign, j: pointAt.get(key(image)) }
  }
  const family = (i, field) =>
    bonds.map(({ xi, omega }) => ({ xi, ...reach(i, field, xi), weights: inverse.map((row) => omega * dot(row, xi)) }))

  const residual = places.map(() => Array(d + 1).fill(0))
  places.forEach((_, i) => {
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
    const stabilizeBonds = (values, field, modulus) => {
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
    /** The derivative of ½ modulus Σ z², where each side of the cell has half a share in its third difference z. */
    const stabilizeSides = (values, field, modulus) => {
      for (const [axis, first] of axes.flatMap((a) => [-2, -1].map((step) => [a, step]))) {
        const row = [-1, 3, -3, 1].map((weight, k) => ({ weight, ...reach(i, field, along(axis, first + k)) }))
        const z = row.reduce((sum, { weight, sign, j }) => sum + weight * sign * values[j][field], 0)
        for (const { weight, sign, j } of row) residual[j][field] += (modulus / 2) * z * weight * sign
      }
    }
    const stabilize = order === 4 ? stabilizeSides : stabilizeBonds
    const factors =
      order === 4
        ? { skeleton: 1 / (2 * h * h), flow: 2 / (3 * h * h), rate: 1 / 32 }
        : { skeleton: 24 / horizon ** 2, flow: 8 / horizon ** 2, rate: 1 }

    const { bulkModulus: K, shearModulus: mu, porosity, solidDensity, conductivity } = soil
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
      stabilize(value, c, G * factors.skeleton * K)
      residual[i][c] += ((1 - porosity) * solidDensity + porosity * rhoW) * acceleration[i][c]
      residual[i][d] += gradient(rate, c)[c]
    }
    residual[i][d] += (porosity / Kw) * rate[i][d]
    diverge(
      d,
      gradient(value, d).map((slope, a) => kappa[a] * (slope + (inertia ? rhoW * acceleration[i][a] : 0))),
    )
    stabilize(value, d, G * factors.flow * kappa.reduce((product, k) => product * k) ** (1 / d))
    stabilize(rate, d, (tau * factors.rate) / (K + (4 * mu) / 3))
  })
  return residual
}
