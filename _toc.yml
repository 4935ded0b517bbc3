format: jb-book
root: book/intro.ipynb
parts:
  - caption: Foundations
    numbered: 3
    chapters:
      - file: book/mutualism_in_nature.ipynb
      - file: book/primer.ipynb
  - caption: Five papers
    numbered: 3
    chapters:
      - file: book/wang_deangelis2012.ipynb
        sections:
          - file: book/wang_deangelis2012_outcomes.ipynb
          - file: book/labs/wang_deangelis2012.ipynb
      - file: book/wang_wu2011.ipynb
        sections:
          - file: book/wang_wu2011_gains.ipynb
          - file: book/wang_wu2011_tipping.ipynb
          - file: book/labs/wang_wu2011.ipynb
      - file: book/zhang2003.ipynb
        sections:
          - file: book/zhang2003_states.ipynb
          - file: book/zhang2003_twins.ipynb
          - file: book/labs/zhang2003.ipynb
      - file: book/wang_wu2015.ipynb
        sections:
          - file: book/wang_wu2015_rescue.ipynb
          - file: book/wang_wu2015_gains.ipynb
          - file: book/labs/wang_wu2015.ipynb
      - file: book/freedman.ipynb
        sections:
          - file: book/freedman_stability.ipynb
          - file: book/freedman_cycles.ipynb
          - file: book/labs/freedman.ipynb
  - caption: Past the papers
    numbered: 3
    chapters:
      - file: book/lattice.ipynb
      - file: book/communities.ipynb
      - file: book/experiments.ipynb
      - file: book/five_models.ipynb
  - caption: Using the book
    chapters:
      - file: book/playground.md
      - file: book/workbench.ipynb
      - file: book/instructors.md
      - file: book/notation.md
      - file: book/running.md
  - caption: The evidence
    chapters:
      - file: book/scorecard.md
      - file: book/evidence/wang_deangelis2012.ipynb
      - file: book/evidence/wang_wu2011.ipynb
      - file: book/evidence/zhang2003.ipynb
      - file: book/evidence/wang_wu2015.ipynb
      - file: book/evidence/freedman.ipynb
  - caption: The manual
    chapters:
      - file: book/manual/api.md
      - file: book/manual/syntax.md
      - file: book/manual/links.md
      - file: book/manual/methods.md
      - file: book/published.ipynb
      - file: book/manual/sweeps.ipynb
      - file: book/manual/benchmarks.md
      - file: book/manual/versions.md
      - file: CONTRIBUTING.md
      - file: book/bibliography.md
