"""Solves the sample bifurcation with Taylor-Hood elements, at pressure 1 on port 0.

For each size that is given it prints the unknowns, the seconds with meshing, and the flow rates.
The elements are curved unless the first argument is 1, and MUMPS factors the symmetric matrix.
"""

import json
import sys
import time
from pathlib import Path

import gmsh
import ufl
from dolfinx import fem
from dolfinx.io import gmshio
from mpi4py import MPI

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "sample_data"))
import bifurcation  # noqa: E402


def solve(order: int, size: float) -> dict[str, object]:
    start = time.perf_counter()
    bifurcation.build(size)
    gmsh.model.addPhysicalGroup(3, [tag for _, tag in gmsh.model.getEntities(3)])
    gmsh.model.mesh.generate(3)
    gmsh.model.mesh.setOrder(order)
    mesh, _, faces = gmshio.model_to_mesh(gmsh.model, MPI.COMM_SELF, 0)
    gmsh.finalize()
    cell = mesh.ufl_cell()
    space = fem.FunctionSpace(mesh, ufl.VectorElement("Lagrange", cell, 2) *
                              ufl.FiniteElement("Lagrange", cell, 1))
    (u, p), (v, q) = ufl.TrialFunctions(space), ufl.TestFunctions(space)
    velocities = space.sub(0).collapse()[0]
    wall = fem.locate_dofs_topological((space.sub(0), velocities), 2, faces.find(bifurcation.WALL))
    dx = ufl.dx(metadata={"quadrature_degree": order + 1})
    ds = ufl.Measure("ds", mesh, subdomain_data=faces, metadata={"quadrature_degree": 4})
    normal = ufl.FacetNormal(mesh)
    # In this weak form, fully developed flow satisfies the natural boundary condition at a port.
    found = fem.petsc.LinearProblem(
        (ufl.inner(ufl.grad(u), ufl.grad(v)) - p * ufl.div(v) - q * ufl.div(u)) * dx,
        -ufl.dot(v, normal) * ds(1),
        [fem.dirichletbc(fem.Function(velocities), wall, space.sub(0))],
        petsc_options={"ksp_type": "preonly", "pc_type": "cholesky",
                       "pc_factor_mat_solver_type": "mumps", "mat_mumps_icntl_14": 60}).solve()
    rates = [-fem.assemble_scalar(fem.form(ufl.dot(ufl.split(found)[0], normal) * ds(port + 1)))
             for port in range(len(bifurcation.BRANCHES))]
    return {"size": size, "unknowns": len(found.x.array), "seconds": time.perf_counter() - start,
            "rates": rates}


if __name__ == "__main__":
    solve(int(sys.argv[1]), 0.6)  # compiles the forms, which is not timed
    for argument in sys.argv[2:]:
        print(json.dumps(solve(int(sys.argv[1]), float(argument))), flush=True)
