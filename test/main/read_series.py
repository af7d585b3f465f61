"""Prints as JSON what VTK's reader and meshio find in a series. Usage: read_series.py FOLDER_OR_ZIP LEVEL"""

import json
import sys
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import meshio
import numpy as np
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkCommonDataModel import vtkCellTypes
from vtkmodules.vtkFiltersCore import vtkContourFilter
from vtkmodules.vtkFiltersGeneral import vtkWarpVector
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def rows(array):
    values = np.asarray(array)
    return values.reshape(len(values), -1).tolist()


def arrays(data):
    return {data.GetArrayName(i): rows(data.GetArray(i)) for i in range(data.GetNumberOfArrays())}


def points(data):
    return rows(data.GetPoints().GetData()) if data.GetNumberOfPoints() else []


def filtered(algorithm, grid):
    algorithm.SetInputData(grid)
    algorithm.Update()
    return algorithm.GetOutput()


def read_frame(path, level):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    grid = reader.GetOutput()
    contour = vtkContourFilter()
    contour.SetValue(0, level)
    sizes = arrays(filtered(vtkCellSizeFilter(), grid).GetCellData())
    mesh = meshio.read(path)
    ends = np.asarray(grid.GetCells().GetOffsetsArray())[1:-1]
    kinds = {vtkCellTypes.GetClassNameFromTypeId(int(kind)) for kind in np.unique(grid.GetCellTypesArray())}
    return {
        "ownTime": grid.GetFieldData().GetArray("TimeValue").GetValue(0),
        "vtk": {
            "points": points(grid),
            "cells": [cell.tolist() for cell in np.split(np.asarray(grid.GetCells().GetConnectivityArray()), ends)],
            "cellType": " ".join(sorted(kind.removeprefix("vtk").lower() for kind in kinds)),
            "pointData": arrays(grid.GetPointData()),
            "cellData": arrays(grid.GetCellData()),
        },
        "meshio": {
            "points": rows(mesh.points),
            "cells": [cell for block in mesh.cells for cell in rows(block.data)],
            "cellType": " ".join(sorted({block.type for block in mesh.cells})),
            "pointData": {name: rows(values) for name, values in mesh.point_data.items()},
            "cellData": {name: rows(np.concatenate(blocks)) for name, blocks in mesh.cell_data.items()},
        },
        "size": float(np.sum(sizes["Area"]) + np.sum(sizes["Volume"])),
        "sizes": np.add(sizes["Area"], sizes["Volume"]).ravel().tolist(),
        "warped": points(filtered(vtkWarpVector(), grid)),
        "contour": points(filtered(contour, grid)),
    }


complaints = vtkStringOutputWindow()
vtkOutputWindow.SetInstance(complaints)
with tempfile.TemporaryDirectory() as unpacked:
    folder = Path(sys.argv[1])
    if folder.is_file():
        zipfile.ZipFile(folder).extractall(unpacked)
        folder = Path(unpacked)
    frames = [
        {"time": float(entry.get("timestep")), **read_frame(folder / entry.get("file"), float(sys.argv[2]))}
        for entry in ElementTree.parse(folder / "fields.pvd").iter("DataSet")
    ]
if complaints.GetOutput():
    sys.exit(complaints.GetOutput())
print(json.dumps(frames))
