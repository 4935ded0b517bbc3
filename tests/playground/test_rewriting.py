"""Pasted text as it is offered, read by the library and held against the model that was meant."""

import numpy as np
import pytest

from mutualism import Model
from tools.playground import LIMITS, bundle

OFFER = """(text) => {
    try {
        tools.readModel(text);
    } catch (refusal) {
        const offer = tools.rewritten(text, refusal);
        return offer && { text: offer.text, missing: offer.error?.missing, error: offer.error?.message };
    }
    return "read as it is";
}"""  # noqa: E501
LOGISTIC = "N' = r N (1 - N/K)"
PREY = "x' = a x - b x y; y' = -c y + d x y"
HOLLING = "N' = r N (1 - N/K) - a N P/(1 + a h N); P' = e a N P/(1 + a h N) - m P"
SPRING = "x' = v; v' = -(c v + k x)/m"
R_SCRIPT = """library(deSolve)
model <- function(t, state, parms) {
  with(as.list(c(state, parms)), {
    dN <- r*N*(1 - N/K.max) - a*N*P   # prey
    dP <- a*N*P -
      m*P
    return(list(c(dN, dP)))
  })
}
parms <- c(r = 1, K.max = 10,
           a = 0.5, m = 0.2)
state <- c(N = 4, P = 2)
times <- seq(0, 100, by = 0.1)
out <- ode(y = state, times = times, func = model, parms = parms)
plot(out)"""
PYTHON_SCRIPT = '''import numpy as np
from scipy.integrate import solve_ivp

def eaten(u):
    return u/(1 + u)

def rhs(t, z, a, b):
    """Prey and predators."""
    x, y = z
    dxdt = a*x - eaten(x)*y
    dydt = y*(np.exp(-x) - b)
    return [dxdt, dydt]

a, b = 1.5, 0.25
z0 = [10, 5]
sol = solve_ivp(rhs, (0, 15), z0, args=(a, b))
for row in sol.y:
    print(row)'''
MATLAB_SCRIPT = """function dydt = vdp(t, y)
  mu = 2;  % stiffness
  dydt = zeros(2, 1);
  dydt(1) = y(2);
  dydt(2) = mu*(1 - y(1).^2).*y(2) ...
      - y(1);
end"""
MEANT = {
    "dN/dt = rN(1-N/K)": LOGISTIC,
    "dx/dt = ax - bxy\ndy/dt = -cy + dxy": PREY,
    "dN/dt = rN(1-N/K) - aNP/(1+ahN)\ndP/dt = eaNP/(1+ahN) - mP": HOLLING,
    "S' = -betaSI; I' = βSI - gammaI": "S' = -beta S I; I' = β S I - gamma I",
    "N1' = r1N1(1 - a12N2); N2' = r_2N2 - N1N2": "N1' = r1 N1(1 - a12 N2); N2' = r_2 N2 - N1 N2",
    "x' = 1/ax^2 - e^-bx + ksinx - x3": "x' = 1/(a x^2) - exp(-b x) + k sin(x) - x^3",
    "S' = S0 - VmaxS/(K_m + S)": "S' = S0 - Vmax S/(K_m + S)",
    "dN <- r*N*(1 - N/K)": LOGISTIC,
    "dxdt = x*(1 - x)": "x' = x(1 - x)",
    "xdot = y; y_dot = -x": "x' = y; y' = -x",
    "dS = -b*S*I\ndI = -dS - g*I": "S' = -b S I; I' = b S I - g I",
    "x' = x(1 - x) % a comment": "x' = x(1 - x)",
    "x' = -dx*x // decay\ndx = 2": "x' = -dx x; dx = 2",
    "Dx/dt = 1 - x": "x' = 1 - x",
    "x' = np.sin(x) - math.pi": "x' = sin(x) - pi",
    "def f(N, t):\n    return r*N*(1 - N/K)": LOGISTIC,
    "f = lambda t, y: [y[1], -np.sin(y[0])]": "y0' = y1; y1' = -sin(y0)",
    "def f(t, u):\n x = u[0]\n y = u[1]\n return np.array([a*x - b*x*y,\n -c*y + d*x*y])": PREY,
    "f = @(t,y) [y(2); -y(1)];\ny0 = [1 0];": "y1' = y2; y2' = -y1; y1(0) = 1; y2(0) = 0",
    "f <- function(t, y, p) {\n N <- y[1]\n list(p$r*N*(1 - N/p['K']))\n}": LOGISTIC,
    R_SCRIPT: "N' = r N(1 - N/K_max) - a N P; P' = a N P - m P; r = 1; K_max = 10; a = 0.5;"
    "m = 0.2; N(0) = 4; P(0) = 2",
    PYTHON_SCRIPT: "x' = a x - x y/(1 + x); y' = y(exp(-x) - b); a = 1.5; b = 0.25;"
    "x(0) = 10; y(0) = 5",
    MATLAB_SCRIPT: "y1' = y2; y2' = mu(1 - y1^2)y2 - y1; mu = 2",
    r"\dot{x} = x(1 - x)": "x' = x(1 - x)",
    r"$$\frac{dN}{dt} = rN\left(1 - \frac{N}{K}\right).$$": LOGISTIC,
    "\\begin{align}\n\\frac{\\mathrm{d}N}{\\mathrm{d}t} &= rN\\Bigl(1-\\frac NK\\Bigr)\n"
    " - \\frac{aNP}{1+ahN}, \\label{eq:1} \\\\\n"
    "\\frac{dP}{dt} &= e\\frac{aN}{1+ahN}P - mP\n\\end{align}": HOLLING,
    r"\dot{x}_1 = \alpha_{12}x_1x_2^2, \qquad \dot x_2 = \sqrt{x_1} - e^{-kx_2} + \sin^2 x_1": (
        "x_1' = alpha_12 x_1 x_2^2; x_2' = sqrt(x_1) - exp(-k x_2) + sin(x_1)^2"
    ),
    r"\frac{dx}{dt} = \frac{a - x}{bx} - \frac{1}{2}x \ln(x)": "x' = (a - x)/(b x) - x ln(x)/2",
    r"m\ddot{x} + c\dot{x} + kx = 0": SPRING,
    r"\frac{d^2\theta}{dt^2} = -\frac{g}{L}\sin\theta": "theta' = omega; omega' = -g sin(theta)/L",
    r"{\displaystyle {\begin{aligned}{\frac {dx}{dt}}&=ax-bxy,\\{\frac {dy}{dt}}&=-cy+dxy,"
    r"\end{aligned}}}": PREY,
    "x'' + sin x cos 2x = 0": "x' = v; v' = -sin(x) cos(2x)",
    "mx'' + cx' + kx = 0": SPRING,
    "m d^2x/dt^2 = -c dx/dt - k x": SPRING,
    "x'' - mu(1 - x^2)x' + x = 0\nx(0) = 1, x'(0) = 2": (
        "x' = v; v' = mu(1 - x^2)v - x; x(0) = 1; v(0) = 2"
    ),
    "ẍ = -x - v ẋ; v = 3": "x' = x_dot; x_dot' = -x - v x_dot; v = 3",
    "x'' = -y'; y'' = x'": "x' = x_dot; x_dot' = -y_dot; y' = y_dot; y_dot' = x_dot",
    "x''' + x = 0": "x' = v; v' = x_ddot; x_ddot' = -x",
    "2y' + 3y = 1": "y' = (1 - 3y)/2",
}


@pytest.fixture(scope="module")
def offer(browser):
    with browser.new_page() as page:
        page.add_script_tag(content=f"const tools = {bundle('reader.js', 'rewriting.js')};")
        yield lambda text: page.evaluate(OFFER, text)


@pytest.mark.parametrize("pasted", MEANT, ids=lambda text: text[:30])
def test_the_offer_is_the_model_that_was_meant(offer, pasted):
    found = offer(pasted)
    assert found and (found["missing"] or not found["error"]), found
    values = {name: 0.3 + k / 7 for k, name in enumerate(found["missing"] or ())}
    ours, meant = (Model.from_text(text, **values) for text in (found["text"], MEANT[pasted]))
    assert ours.variables == meant.variables, found["text"]
    assert (dict(ours.parameters), ours.initial) == (dict(meant.parameters), meant.initial)
    state = 0.4 + np.arange(len(ours.variables)) / 3
    assert ours.rhs(state) == pytest.approx(meant.rhs(state)), found["text"]


@pytest.mark.parametrize(
    "text",
    [
        "N' = r N (1 - N/K)",
        "% a note\ny' = -decay y + y0 + K_y + beta",
        "x' = x(1 - x",
        "x' = -a*x\npar a=1",
        "def f(t, x):\n    if x > 1:\n        return 0\n    return x",
        "dxdt = x\ndxdt -= x*x",
        "x''^2 + x = 1",
        "dxdt = " + "x + " * LIMITS["REWRITTEN"] + "1",
    ],
    ids=lambda text: text[:30],
)
def test_nothing_is_offered_where_nothing_is_gained(offer, text):
    assert offer(text) is None


def test_what_cannot_be_mended_is_still_said(offer):
    assert "time" in offer("x'' + x = cos(t)")["error"]
    assert "\\wp" in offer(r"\dot{x} = \wp x")["text"]


@pytest.mark.parametrize(
    "piece",
    ["\\frac{", "\\dot", "{", "(", "x''", "a", "d", "x <- ", "with(", "[1,", "\\sin ", " ", "x,"],
)
def test_long_and_unfinished_text_is_only_text(offer, piece):
    for head in ("\\dot{x} = ", "f <- function(t, x) "):
        found = offer(head + piece * (9_500 // len(piece)))
        assert found is None or len(found["text"]) <= 100_000
