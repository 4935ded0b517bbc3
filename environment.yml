# For conda users. The versions are those of requirements.txt, on the Python that we test.
name: mutualism
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.txt
      - -e .
