# All that scripts/quickstart and scripts/test need, on any Linux with glibc 2.28 and without root:
#   micromamba create --file environment.yml && micromamba activate grundy
name: grundy
channels: [conda-forge]
dependencies:
  # The group `build` of scripts/packages.txt.
  - cxx-compiler
  - gxx_linux-64
  - sysroot_linux-64=2.28
  - cmake
  - ninja
  - tbb-devel
  - libhwy
  - fmt
  - nlohmann_json
  - cli11
  - cadical
  - libboost-headers
  - pugixml
  - xxhash
  - zlib
  - zstd
  - libarchive=*=lgpl*
  - simdjson
  - nauty
  # Reports.
  - python
  - matplotlib-base
  - pandas
  - scipy
  - jinja2
  # Tests.
  - catch2
  - rapidcheck
  - benchmark
  - git
  - file
  - graphviz
  - pytest
  - pytest-xdist
  - networkx
  - python-igraph
  - jsonschema
