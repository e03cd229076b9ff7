# What the tests need from conda-forge beyond ../environment.yml, and in the same form.
name: mkec
channels:
  - conda-forge
  - nodefaults
dependencies:
  - pytest           # python3-pytest
  - h5py             # python3-h5py
  - pandas           # python3-pandas
  - pyyaml           # python3-yaml
  - git
  - make
