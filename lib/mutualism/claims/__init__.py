"""A verdict on a paper's claim is recorded only together with the checks that bear it out.

`evidence` has the checks, and `proofs` those that z3 decides, by way of `z3_terms`. `verdicts`
records a claim with its checks, and `cards` puts the record into words.
"""

from mutualism.claims.cards import COLOURS as COLOURS
from mutualism.claims.cards import lead_in as lead_in
from mutualism.claims.evidence import ClaimError, exact, identity, numerical, sampled, simulated
from mutualism.claims.evidence import Evidence as Evidence
from mutualism.claims.proofs import proved
from mutualism.claims.verdicts import MIME_TYPE as MIME_TYPE
from mutualism.claims.verdicts import NOTES as NOTES
from mutualism.claims.verdicts import Checks as Checks
from mutualism.claims.verdicts import Claims
from mutualism.claims.verdicts import Verdict as Verdict

__all__ = [
    "ClaimError",
    "Claims",
    "exact",
    "identity",
    "numerical",
    "proved",
    "sampled",
    "simulated",
]
