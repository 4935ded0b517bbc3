"""The prediction about who gains from help."""


def test_1_a_partner_is_fed_into_a_parasite(figure):
    assert figure.readout("role of the cocci") == "absent"
    figure.slide("help to cocci", 3)
    assert figure.readout("role of the cocci") == "partner"
    assert "rods at 0.50" in figure.sentence()
    figure.slide("help to cocci", 20)
    assert figure.readout("role of the cocci") == "parasite"
    assert "rods at 0.367" in figure.sentence()
