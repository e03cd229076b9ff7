# What the tests need from conda-forge beyond ../environment.yml, and in the same form.
name: mkec
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python           # python3-dev
  - pip              # python3-pip
  - setuptools       # python3-setuptools
  - wheel            # python3-wheel
  - networkx         # python3-networkx
  - openpyxl         # python3-openpyxl
  - python-igraph    # python3-igraph
  - matplotlib-base  # python3-matplotlib
  - pytest           # python3-pytest
  - numpy            # python3-numpy
  - h5py             # python3-h5py
  - pandas           # python3-pandas
  - pyyaml           # python3-yaml
  - mypy
  - git
  - make
