"""The front page's figure."""

import pytest


def test_common_mice_are_parasites(chapter):
    figure = chapter.look_at(0)
    assert "oaks at 26 and mice at 14" in figure.sentence()
    assert figure.readout("role of the mice") == "partner"
    figure.slide("competition among mice", 0.005)
    assert "oaks at 12 and mice at 28" in figure.sentence()
    assert figure.readout("role of the mice") == "parasite"


@pytest.mark.parametrize("width, height", [(1280, 720), (390, 844)])
def test_the_picture_is_on_the_first_screen(chapter, width, height):
    chapter.page.set_viewport_size({"width": width, "height": height})
    picture = chapter.look_at(0).figure.locator(".ml-picture")
    chapter.page.evaluate("scrollTo({top: 0, behavior: 'instant'})")
    box = picture.bounding_box()
    assert 0 < box["y"] < box["y"] + box["height"] < height
