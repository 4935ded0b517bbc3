"""The notebooks that a reader downloads, in plain Markdown for any Jupyter front end.

Their prose is read back from the built site, where numbers, citations and verdicts are already
filled in, and their code and outputs come from the executed pages. sphinx-tojupyter does not
serve: it drops every output, and can fold nothing.

`markdown` turns HTML into Markdown, `code` trims and makes code, and `page` pairs the two sources.
`reader` and `worksheets` lay out the notebooks.
"""
