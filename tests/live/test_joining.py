"""Joining scripts keeps their meaning, and names what it cannot join."""

import pytest

from mutualism.display.live.joining import compact, joined


def scripts(folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.js").write_text(text, "utf-8")
    return joined([folder / "a.js"])


def test_each_module_keeps_its_own_names(browser, tmp_path):
    script = scripts(
        tmp_path,
        a='import {\n  b,\n} from "./b.js";\nconst own = 1;\nexport const a = own + b();',
        b="const own = 20;\nexport function b() {\n  return own;\n} // last",
    )
    with browser.new_page() as page:
        assert page.evaluate(f"() => {{ {script} return a; }}") == 21


def test_compact_scripts_mean_the_same(browser):
    script = r"""
        let n = 4 /* four */ / 2 // two
        n++
        const text = `a  ${[1].map((x) => { return `${x} } // ` + "}" })}
          b`;
        const found = " /' ".replace(/[/'] ?/g, '"  //');
        return [n - -1, n + +"1", 1 .toFixed(1), text, found, typeof n, (n) / 3 / 1];
    """
    assert len(compact(script)) < 0.75 * len(script)
    with browser.new_page() as page:
        first, second = (page.evaluate(f"() => {{ {s} }}") for s in (script, compact(script)))
    assert first == second


@pytest.mark.parametrize(
    ("a", "b", "cause"),
    [
        ('import { c } from "./b.js";', "export const b = 1;", "does not export"),
        ('import { b } from "./b.js";', 'import { a } from "./a.js";', "imports itself"),
        ('import { b } from "./b.js";\nexport const b = 2;', "export const b = 1;", "both export"),
        ('import * as b from "./b.js";', "", "cannot be joined"),
        ("export default 1;", "", "cannot be joined"),
        ("const a = `open;", "", "never closed"),
    ],
)
def test_what_cannot_be_joined_is_named(tmp_path, a, b, cause):
    with pytest.raises(ValueError, match=cause):
        scripts(tmp_path, a=a, b=b)
