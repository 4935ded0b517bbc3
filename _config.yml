title: Mutualism
author: ""
copyright: ""
only_build_toc_files: true
exclude_patterns: [".*", key, lib, tests, tools, dist, _build, README.md]

execute:
  # Every notebook is executed by book/_ext/outputs.py, which uses all cores and, unlike the
  # built-in cache, runs a notebook again when the library changes.
  execute_notebooks: "off"
  stderr_output: warn

parse:
  myst_enable_extensions: [amsmath, attrs_inline, colon_fence, deflist, dollarmath, smartquotes]

bibtex_bibfiles: [book/references.bib]

latex:
  latex_engine: xelatex
  latex_documents:
    targetname: mutualism.tex

sphinx:
  local_extensions:
    book._ext: .
  config:
    # The whole list, so as to leave out Thebe, whose scripts break and would use the network.
    extensions:
      - myst_nb
      - jupyter_book
      - sphinx.ext.autodoc
      - sphinx_book_theme
      - sphinx_comments
      - sphinx_copybutton
      - sphinx_design
      - sphinx_exercise
      - sphinx_external_toc
      - sphinx_proof
      - sphinx-mathjax-offline
      - sphinxcontrib.bibtex
      - book._ext.access
      - book._ext.anchors
      - book._ext.api
      - book._ext.downloads
      - book._ext.front
      - book._ext.glossary
      - book._ext.outputs
      - book._ext.playground
      - book._ext.prose
      - book._ext.scorecard
      - book._ext.typesetting
      - book._ext.verdicts
    project: Mutualism
    language: en
    default_role: code
    autodoc_member_order: bysource
    autodoc_default_options: {members: true}
    autodoc_typehints: none  # book/_ext/api.py writes them
    python_maximum_signature_line_length: 80
    bibtex_reference_style: author_year
    bibtex_default_style: plain
    myst_heading_anchors: 3
    myst_mathjax_classes: tex2jax_process|mathjax_process|math|output_area|text_html
    mathjax3_config:
      tex:
        inlineMath: [['\(', '\)'], [$, $]]
      options:
        menuOptions: {settings: {inTabOrder: false}}
    proof_title_format: "%t"
    nb_render_markdown_format: myst
    nb_code_prompt_show: Show code
    nb_code_prompt_hide: Hide code
    nb_ipywidgets_js: {}
    nb_mime_priority_overrides:
      - [html, application/vnd.jupyter.widget-view+json, null]
      - [latex, text/markdown, 35]
    templates_path: [book/_templates]
    html_static_path: [book/_static]
    html_css_files: [type.css, book.css]
    html_js_files: [access.js, enlarge.js]
    html_show_copyright: false
    html_theme_options:
      home_page_in_toc: false
      search_bar_text: Search the book
      use_download_button: true
      use_fullscreen_button: false
      footer_content_items: []
    html_context:
      default_mode: auto
    jblatex_load_imgconverter: false
    latex_additional_files: [book/_tex/bbm.sty, book/_tex/mutualismbook.sty]
    latex_domain_indices: false
    latex_elements:
      papersize: a4paper
      extraclassoptions: oneside
      figure_align: H
      pxunit: 0.58bp
      fvset: \fvset{fontsize=\footnotesize}
      preamble: \usepackage{mutualismbook}
      makeindex: ""
      printindex: ""
    latex_use_xindy: false
    scorecard_titles:
      wang-deangelis2012: Wang and DeAngelis (2012)
      wang-wu2011: Wang and Wu (2011)
      zhang2003: Zhang (2003)
      wang-wu2015: Wang and Wu (2015)
      freedman: Freedman, Kumar, Easton and Singh
