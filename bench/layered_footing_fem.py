#!/usr/bin/python3
"""A footing on three layers in finite elements: FEniCSx, Taylor-Hood Q2/Q1 on a fitted mesh, MUMPS.

The undrained state has discontinuous linear pressures instead.
It makes the references of the case layered-footing, whose model is in problems/layered-footing.ts.
FOLDER/layered-footing.csv has the probes: undrained at time 0, and then consolidating.
FOLDER/layered-footing.field.csv has the pore pressure on a grid in each layer, undrained and after 20 days.
Needs Debian's python3-dolfinx and libopenblas0-pthread.
"""
import argparse
import logging
import sys
from pathlib import Path

import numpy as np
import ufl
from dolfinx import fem, geometry, mesh
from mpi4py import MPI
from petsc4py import PETSc

cli = argparse.ArgumentParser(description=__doc__)
cli.add_argument("folder", type=Path)
cli.add_argument("--n", type=int, default=48, help="elements through each layer and each third of the width")
cli.add_argument("--substeps", type=int, default=4, help="steps per output interval of two days")
cli.add_argument("--one-soil", action="store_true", help="make every layer of the clay, to check the set-up")
args = cli.parse_args()
logging.disable(logging.INFO)

WIDTH, HEIGHT, FOOTING, LOAD = 12, 6, (4, 8), 1e5
# From the base: bulk modulus, shear modulus, hydraulic conductivity.
SOILS = [(20e6, 12e6, 1e-8), (2e6, 1e6, 1e-9), (10e6, 5e6, 1e-7)]
if args.one_soil:
    SOILS = 3 * [SOILS[1]]
STORAGE = 0.4 / 2.2e9
INTERVAL, INTERVALS, FIELD_INTERVAL = 2 * 86400, 50, 10
SETTLEMENTS = {"centre": (6, 6), "left": (5, 6), "right": (7, 6)}
PRESSURES = {"clay": (6, 3.5), "above": (6, 2.6), "below": (6, 2), "side": (2, 3)}
PRESSURE_UNIT = 1e7  # keeps the matrix blocks alike in size
GAMMA = 1 - np.sqrt(0.5)  # of the two-stage, L-stable SDIRK scheme


def levels(x):
    """The base, the slanting boundary, the level one and the ground."""
    return [0 * x, 1 + 2.6 * x / WIDTH, 4.73 + 0 * x, HEIGHT + 0 * x]


def place(s, t):
    """Maps [0, 3]² onto the ground. It crowds lines at the footing's edges and at the boundaries, where p jumps."""
    def graded(v):
        return np.floor(v) + (1 - np.cos(np.pi * (v % 1))) / 2

    x = np.interp(graded(s), range(4), [0, *FOOTING, WIDTH])
    return x, sum(level * np.maximum(0, 1 - abs(graded(t) - i)) for i, level in enumerate(levels(x)))


grid = mesh.create_rectangle(MPI.COMM_SELF, [[0, 0], [3, 3]], 2 * [3 * args.n], mesh.CellType.quadrilateral)
nodes = grid.geometry.x
nodes[:, 0], nodes[:, 1] = place(nodes[:, 0], nodes[:, 1])
x = ufl.SpatialCoordinate(grid)
_, slanting, level, _ = levels(x[0])
bulk, shear, conductivity = (
    ufl.conditional(x[1] < slanting, lower, ufl.conditional(x[1] < level, middle, upper))
    for lower, middle, upper in zip(*SOILS))
under_footing = ufl.conditional(ufl.And(ufl.And(x[0] > FOOTING[0], x[0] < FOOTING[1]), x[1] > HEIGHT - 1e-9), 1, 0)
tree = geometry.BoundingBoxTree(grid, 2)


def dofs_on(sub, axis, *values):
    facets = mesh.locate_entities_boundary(grid, 1, lambda x: sum(abs(x[axis] - value) < 1e-9 for value in values) > 0)
    return fem.locate_dofs_topological(sub, 1, facets)


def matrix(form):
    assembled = fem.petsc.assemble_matrix(fem.form(form))
    assembled.assemble()
    return assembled


def new_state(pressure_family):
    cell = grid.ufl_cell()
    element = ufl.VectorElement("Q", cell, 2) * ufl.FiniteElement(pressure_family, cell, 1)
    return fem.Function(fem.FunctionSpace(grid, element))


def implicit_step(state, duration):
    """A function that takes the water content through a backward Euler step, and leaves the solution in `state`.

    The content counts from the unloaded ground. A step that takes no time is undrained.
    """
    space = state.function_space
    (u, p), (w, q) = ufl.TrialFunctions(space), ufl.TestFunctions(space)
    p, q = PRESSURE_UNIT * p, PRESSURE_UNIT * q
    dx = ufl.dx(metadata={"quadrature_degree": 5})
    strain = ufl.sym(ufl.grad(u))
    stress = (bulk - 2 * shear / 3) * ufl.tr(strain) * ufl.Identity(2) + 2 * shear * strain
    balance = (ufl.inner(stress, ufl.grad(w)) - p * ufl.div(w)) * dx
    content = -q * (ufl.div(u) + STORAGE * p) * dx
    seepage = -conductivity / 9810 * ufl.inner(ufl.grad(p), ufl.grad(q)) * dx
    load = fem.petsc.assemble_vector(fem.form(-LOAD * under_footing * w[1] * ufl.ds)).array.copy()

    supports = [dofs_on(space.sub(0).sub(0), 0, 0, WIDTH), *(dofs_on(space.sub(0).sub(i), 1, 0) for i in range(2))]
    drains = [dofs_on(space.sub(1), 1, HEIGHT)] if duration > 0 else []
    held = np.unique(np.concatenate(supports + drains)).astype(np.int32)
    tangent = matrix(balance + content + fem.Constant(grid, float(duration)) * seepage)
    tangent.zeroRowsColumns(held, 1.0)
    tangent.setOption(PETSc.Mat.Option.SYMMETRIC, True)
    solver = PETSc.KSP().create(MPI.COMM_SELF)
    solver.setOperators(tangent)
    solver.setType("preonly")
    solver.getPC().setType("cholesky")
    solver.getPC().setFactorSolverType("mumps")
    by_content, work = matrix(content), state.vector.duplicate()

    def step(water):
        work.array[:] = load + water
        work.array[held] = 0
        solver.solve(work, state.vector)
        by_content.mult(state.vector, work)
        return work.array.copy()

    return step


def read(function, places):
    points = np.array([[*at, 0] for at in places], float)
    hits = geometry.compute_colliding_cells(grid, geometry.compute_collisions(tree, points), points)
    return function.eval(points, [hits.links(i)[0] for i in range(len(points))])


def table_place(layer, s, t):
    """An undrained p jumps at a boundary, so the first and last rows of a layer are read 1 cm inside it."""
    x, y = place(s, layer + t)
    return np.clip(x, 1e-6, WIDTH - 1e-6), np.clip(y, levels(x)[layer] + 0.01, levels(x)[layer + 1] - 0.01)


table = [(layer, *table_place(layer, s, t))
         for layer in range(3) for s in np.linspace(0, 3, 61) for t in np.linspace(0, 1, 17)]


def pressures(state, places):
    return PRESSURE_UNIT * read(state.sub(1), places)[:, 0]


def field(state):
    return pressures(state, [row[1:] for row in table])


def probes(state, time):
    return [time, *read(state.sub(0), SETTLEMENTS.values())[:, 1], *pressures(state, PRESSURES.values())]


# Continuous pressures would ripple beside the jumps of the undrained state.
undrained = new_state("DPC")
implicit_step(undrained, 0)(0)
history, fields = [probes(undrained, 0)], [field(undrained)]

state, water = new_state("Q"), 0
for interval in range(1, INTERVALS + 1):
    # The drain opens suddenly, which takes shorter steps.
    steps = args.substeps * (8 if interval == 1 else 1)
    if interval <= 2:
        step = implicit_step(state, GAMMA * INTERVAL / steps)
    for _ in range(steps):
        water = step(water + (1 - GAMMA) / GAMMA * (step(water) - water))
    history.append(probes(state, interval * INTERVAL))
    if interval == FIELD_INTERVAL:
        fields.append(field(state))


def write(name, columns, rows, formats):
    np.savetxt(args.folder / name, rows, formats, ",", header=",".join(columns), comments="")


write("layered-footing.csv", ["time", *(f"{name}.uy" for name in SETTLEMENTS), *(f"{name}.p" for name in PRESSURES)],
      history, "%.7g")
write("layered-footing.field.csv", ["layer", "x", "y", "undrained", "consolidating"],
      np.column_stack([table, *fields]), ["%d", "%.3f", "%.3f", "%.0f", "%.0f"])
print(f"{len(water)} unknowns", file=sys.stderr)
