"""The front page's figure."""


def test_common_mice_are_parasites(chapter):
    figure = chapter.look_at(0)
    assert "oaks at 26 and mice at 14" in figure.sentence()
    assert figure.readout("role of the mice") == "partner"
    figure.slide("competition among mice", 0.005)
    assert "oaks at 12 and mice at 28" in figure.sentence()
    assert figure.readout("role of the mice") == "parasite"
