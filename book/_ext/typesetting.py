"""Fit the book to paper, and mend what Sphinx and its extensions leave wrong in LaTeX."""

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx_exercise.nodes import exercise_enumerable_node, exercise_node, solution_node

LAST_PAGE = "book/bibliography"
LONG = 30  # rows, past which Sphinx splits a table over pages and stops wrapping its cells


def anchor_exercises(doctree: nodes.document) -> None:
    """sphinx-exercise writes no label under the name that a link from another page uses."""
    for kind in (exercise_node, exercise_enumerable_node):
        for box in list(doctree.findall(kind)):
            label = rf"\phantomsection\label{{\detokenize{{{box['docname']}:{box['label']}}}}}"
            box.parent.insert(box.parent.index(box), latex(label))


def latex(text: str) -> nodes.raw:
    return nodes.raw("", text, format="latex")


def page_link(words: str, label: str) -> nodes.paragraph:
    link = rf"\hfill\hyperref[{label}]{{\small\itshape {words} on page~\pageref*{{{label}}}}}"
    return nodes.paragraph("", "", latex(link))


def move_solutions(app: Sphinx, doctree: nodes.document) -> None:
    """Paper cannot fold a solution away, so all go to a chapter at the back, linked both ways."""
    exercises = {
        box["label"]: box
        for kind in (exercise_node, exercise_enumerable_node)
        for box in doctree.findall(kind)
    }
    pages: dict[str, nodes.Element] = {}
    for solution in list(doctree.findall(solution_node)):
        docname, label = solution["docname"], solution["target_label"]
        if docname not in pages:  # labels within a solution are named for the page it came from
            title = nodes.rubric("", app.env.titles[docname].astext())
            pages[docname] = addnodes.start_of_file("", title, docname=docname)
        solution.parent.remove(solution)
        if label in exercises:
            exercises[label].append(page_link("Solution", f"solution:{label}"))
        solution.append(page_link("The exercise is", f"exercise:{label}"))
        pages[docname] += [latex(rf"\phantomsection\label{{solution:{label}}}"), solution]
    if pages:
        back = [latex(r"\chapter{Solutions to the exercises}"), *pages.values()]
        files = doctree.findall(addnodes.start_of_file)
        if last := next((file for file in files if file["docname"] == LAST_PAGE), None):
            last.replace_self([*back, last.deepcopy()])
        else:
            doctree.extend(back)


def allow_tags(doctree: nodes.document) -> None:
    r"""Sphinx sets each formula in a `split`, where TeX, unlike MathJax, refuses a \tag."""
    for formula in doctree.findall(nodes.math_block):
        if r"\tag" in formula.astext() and not formula["nowrap"]:
            formula[:] = [nodes.Text(rf"\begin{{align*}}{formula.astext().strip()}\end{{align*}}")]
            formula["nowrap"] = True


def wrap_long_tables(doctree: nodes.document) -> None:
    """Share out the page's width by how much text each column holds."""
    for table in doctree.findall(nodes.table):
        rows = list(table.findall(nodes.row))
        if len(rows) > LONG and "colwidths-given" not in table["classes"]:
            table["classes"].append("colwidths-given")
            for column, cells in zip(table.findall(nodes.colspec), zip(*rows)):
                column["colwidth"] = 10 + sum(len(cell.astext()) for cell in cells) // len(rows)


def number_as_the_site_does(app: Sphinx, doctree: nodes.document) -> None:
    """TeX would count the back matter as chapters, and solutions where they land."""
    numbers = app.env.toc_fignumbers.values()
    by_id = {id: number for page in numbers for id, number in page.get("figure", {}).items()}
    for figure in list(doctree.findall(nodes.figure)):
        if number := by_id.get(next(iter(figure["ids"]), None)):
            command = rf"\renewcommand{{\thefigure}}{{{'.'.join(map(str, number))}}}"
            figure.parent.insert(figure.parent.index(figure), latex(command))
    for file in doctree.findall(addnodes.start_of_file):
        if file["docname"] in app.env.found_docs:
            depth = 2 if app.env.toc_secnumbers.get(file["docname"]) else -1
            file.insert(0, latex(rf"\setcounter{{secnumdepth}}{{{depth}}}"))


def mend(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.format == "latex":
        allow_tags(doctree)
        anchor_exercises(doctree)
        move_solutions(app, doctree)
        wrap_long_tables(doctree)
        number_as_the_site_does(app, doctree)


def number_by_chapter(app: Sphinx) -> None:
    """Jupyter Book would number by section, to make up for the parts. Our style sheet does that."""
    app.config.numfig_secnum_depth = 1


def setup(app: Sphinx) -> dict:
    app.connect("builder-inited", number_by_chapter, priority=900)
    app.connect("doctree-resolved", mend)
    return {"parallel_read_safe": True}
