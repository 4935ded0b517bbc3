"""Record a claim with its checks, and refuse a verdict that they do not bear out."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from mutualism.claims.cards import as_html
from mutualism.claims.evidence import ClaimError, Evidence
from mutualism.notebook import in_notebook, publish

MIME_TYPE = "application/vnd.mutualism.claim+json"  # the scorecard is made from these outputs
NOTES = ("title", "says", "place", "cause", "argument", "reading", "proof_covers")
Checks = Evidence | Sequence[Evidence]


@dataclass(frozen=True)
class Verdict:
    """A claim as recorded, with its `id` and `statement`.

    `verdict` is "holds", "slip", "fails" or "open". Each of the `checks` has a role: "printed",
    "corrected" or none. `method` lists their kinds. `title`, `says`, `place`, `cause`, `argument`,
    `reading`, `proof_covers` and `beyond` are as given to `Claims`.
    """

    id: str
    verdict: str
    statement: str
    checks: tuple[tuple[str, Evidence], ...]
    title: str | None = None
    says: str | None = None
    place: str | None = None
    cause: str | None = None
    argument: str | None = None
    reading: str | None = None
    proof_covers: str | None = None
    beyond: bool = False

    @property
    def method(self) -> str:
        return ", ".join(dict.fromkeys(check.kind for _, check in self.checks))

    def __str__(self) -> str:
        return f"{self.verdict:5}  {self.id}  ({self.method})"

    def record(self) -> dict[str, Any]:
        evidence = [
            {"role": role, "what": _line(c.what), "kind": c.kind, "detail": c.detail, "ok": c.ok}
            for role, c in self.checks
        ]
        return {
            "id": self.id,
            "verdict": self.verdict,
            "method": self.method,
            "statement": self.statement,
            "evidence": evidence,
            **{note: getattr(self, note) for note in NOTES},
            "beyond": self.beyond,
        }


class Claims:
    """The verdicts on one `paper`, whose short name begins each claim's id.

    Each method shows its verdict at once, as a card in a notebook and a line in a script, and keeps
    it in `verdicts`. If the evidence says otherwise it raises `ClaimError`. The `id` names the
    claim within the paper, and its `statement` is what we find. These keywords, the `notes`, are
    optional, and go on the card and into `claims.json`:

    - `title`: a few words that name the claim, whether it is true or not.
    - `says`: the paper's claim, in our words.
    - `place`: where it stands in the paper.
    - `cause`: the id of the finding that this one follows from.
    - `argument`: the written step, if there is one, from the checks to the statement.
    - `reading`: for `holds` alone, how the paper must be read. The card says "Holds as read".
    - `proof_covers`: if the proofs settle only a part or a side lemma, which. The verdict is
      then not counted as proved.

    With `beyond=True` the statements are our own and not the paper's, and are counted apart.

    >>> from mutualism.claims import exact
    >>> claims = Claims("euler")
    >>> claims.holds("641", "641 divides $2^{32} + 1$.", exact("remainder", (2**32 + 1) % 641 == 0))
    holds  euler/641  (exact)
    """

    def __init__(self, paper: str, *, beyond: bool = False) -> None:
        self.paper, self.beyond = _name(paper), beyond
        self.verdicts: dict[str, Verdict] = {}

    def holds(self, id: str, statement: str, *evidence: Checks, **notes: str | None) -> None:
        """True as printed, or under a `reading`: every check in `evidence` must come out True.

        `id`, `statement` and `notes` are as described for the class.

        >>> from mutualism.claims import exact
        >>> Claims("sums").holds("two", "One and one make two.", exact("the sum", 1 + 1 == 2))
        holds  sums/two  (exact)
        """
        self._record(id, "holds", statement, {"": evidence}, notes)

    def slip(
        self, id: str, statement: str, *, printed: Checks, corrected: Checks, **notes: str | None
    ) -> None:
        """A detail is wrong and the result survives: `printed` is all False, `corrected` all True.

        `id`, `statement` and `notes` are as described for the class.

        >>> from mutualism.claims import exact
        >>> wrong, right = exact("it is 54", 7 * 8 == 54), exact("it is 56", 7 * 8 == 56)
        >>> Claims("sums").slip("product", "7 times 8 is 56.", printed=wrong, corrected=right)
        slip   sums/product  (exact)
        """
        self._record(id, "slip", statement, {"printed": printed, "corrected": corrected}, notes)

    def fails(
        self,
        id: str,
        statement: str,
        *,
        printed: Checks,
        corrected: Checks | None = None,
        **notes: str | None,
    ) -> None:
        """The statement has a counterexample: `printed` is all False.

        `corrected`, if there is a correction, is all True. `id`, `statement` and `notes` are as
        described for the class.

        >>> from mutualism.claims import exact
        >>> Claims("sums").fails("odd", "Not all primes are odd.", printed=exact("2", 2 % 2 == 1))
        fails  sums/odd  (exact)
        """
        correction = {} if corrected is None else {"corrected": corrected}
        self._record(id, "fails", statement, {"printed": printed, **correction}, notes)

    def open(self, id: str, statement: str, *evidence: Checks, **notes: str | None) -> None:
        """A prediction: the statement says what the `evidence` shows, and every check is True.

        `id`, `statement` and `notes` are as described for the class.

        >>> from mutualism.claims import exact
        >>> Claims("sums").open("goldbach", "It is so for 10.", exact("3 + 7", 3 + 7 == 10))
        open   sums/goldbach  (exact)
        """
        self._record(id, "open", statement, {"": evidence}, notes)

    def _record(
        self, id: str, verdict: str, statement: str, roles: dict[str, Any], notes: dict[str, Any]
    ) -> None:
        name = f"{self.paper}/{_name(id)}"
        self.verdicts.pop(id, None)  # a cell that is run again must earn its verdict again
        if not isinstance(statement, str) or not statement.strip():
            raise ClaimError(f"{name}: the statement is missing")
        notes = self._checked_notes(name, notes)
        checks = tuple((role, c) for role, given in roles.items() for c in _listed(name, given))
        contrary = [
            f"\n  {role or 'check'} came out {c.ok}: {c.what}" + (c.found and f" ({c.found})")
            for role, c in checks
            if c.ok == (role == "printed")
        ]
        if contrary:
            raise ClaimError(f"{name}: the evidence is against '{verdict}'" + "".join(contrary))
        if "reading" in notes and verdict != "holds":
            raise ClaimError(f"{name}: only a claim that holds has a reading")
        if "proof_covers" in notes and all(check.kind != "proof" for _, check in checks):
            raise ClaimError(f"{name}: proof_covers is given, but no check is a proof")
        result = Verdict(name, verdict, _line(statement), checks, beyond=self.beyond, **notes)
        self.verdicts[id] = result
        if in_notebook():
            record = result.record()
            publish({MIME_TYPE: record, "text/html": as_html(record), "text/plain": str(result)})
        else:
            print(result)

    def _checked_notes(self, name: str, given: dict[str, Any]) -> dict[str, str]:
        notes = {}
        for key, text in given.items():
            if key not in NOTES:
                raise TypeError(f"{name}: {key!r} is none of the keywords {', '.join(NOTES)}")
            if text is not None:
                if not isinstance(text, str) or not text.strip():
                    raise ClaimError(f"{name}: {key} must be some text, not {text!r}")
                notes[key] = _line(text)
        if "cause" in notes:
            paper, _, id = notes["cause"].rpartition("/")
            notes["cause"] = f"{_name(paper or self.paper)}/{_name(id)}"
            if notes["cause"] == name:
                raise ClaimError(f"{name}: a finding cannot be its own cause")
        return notes


def _name(text: str) -> str:
    if not isinstance(text, str) or not re.fullmatch(r"[A-Za-z0-9][\w.-]*", text):
        raise ClaimError(f"the id {text!r} must be letters, digits, '_', '.' and '-'")
    return text


def _line(text: str) -> str:
    return " ".join(text.split())


def _listed(name: str, given: Any) -> list[Evidence]:
    if isinstance(given, Evidence):
        return [given]
    if not isinstance(given, list | tuple) or not given:
        raise ClaimError(f"{name}: expected evidence, such as exact(what, ...), got {given!r}")
    return [check for item in given for check in _listed(name, item)]
