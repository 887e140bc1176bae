# rattler-build build --recipe packaging/conda --channel conda-forge
package:
  name: stokeslet
  version: 0.1.0

source:
  path: ../..

build:
  # Make would use one core.
  script: CMAKE_GENERATOR=Ninja python -m pip install . --no-deps --no-build-isolation --verbose

requirements:
  build:
    - ${{ compiler('cxx') }}
    - cmake
    - ninja
  host:
    - python
    - pip
    - scikit-build-core
    - pybind11
    - eigen
    - libhwy
    - nanoflann
    - libblas
    - libcblas
    - liblapack
    - liblapacke
    - blas-devel
    - libgomp
    # These are not compiled against. They keep Python to a version that they have reached.
    - numpy
    - vtk-base
    - meshio
  run:
    - python
    - numpy
    - vtk-base
    - meshio

tests:
  - python:
      imports: [stokeslet]
  - script:
      - stokeslet solve sample_data/sphere.vtp
      - python -m pytest tests/python/test_flows.py
    requirements:
      run: [pytest]
    files:
      source: [sample_data/, tests/python/]

about:
  license: BSD-3-Clause
  license_file: LICENSE
  summary: Stokes flow round triangulated surfaces, as a Python package and a command
