# Java, Maven and Python for a machine that has none, without root:
#
#   micromamba create -f scripts/environment.yml && micromamba activate cnc
name: cnc
channels:
  - conda-forge
dependencies:
  - openjdk>=17,<26
  - maven>=3.8
  - python>=3.9
  - numpy
  - pip
