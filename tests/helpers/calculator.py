"""Works out a printed formula from its printed numbers, with SciPy for the distributions."""

import re

import numpy as np
from scipy import stats

NUMBER = r"(?<![\w.^])\d+(?:\.\d+)?"
FUNCTIONS = {
    "ln": np.log,
    "exp": np.exp,
    "sqrt": lambda x: np.sqrt(max(x, 0)),
    "min": min,
    "max": max,
    "Phi": stats.norm.cdf,
    "probit": stats.norm.ppf,
    "varphi": stats.norm.pdf,
    "L": lambda z: stats.norm.pdf(z) - z * stats.norm.sf(z),
}
PLAIN = {
    "{,}": "",
    r"\cdot": "*",
    r"\times 10^": "*TEN^",
    r"\left": "",
    r"\right": "",
    r"\Phi^{-1}": "probit",
    "G^{-1}": "quantile",
    "e^{": "exp{",
    "\\ ": "",
}


def value_and_error(tex, functions):
    """The error is what rounding its numbers for print allows. None if it has an unknown symbol."""
    for old, new in PLAIN.items():
        tex = tex.replace(old, new)
    tex = re.sub(
        r"\\frac\{((?:[^{}]|\{[^{}]*\})*)\}\{((?:[^{}]|\{[^{}]*\})*)\}", r"((\1)/(\2))", tex
    )
    text = tex.translate(str.maketrans({"{": "(", "}": ")", "\\": None}))
    known = FUNCTIONS | functions | {"TEN": 10.0}
    if not set(re.findall(r"[A-Za-z_]+", text)) <= known.keys():
        return None

    def worked_out(formula):
        return float(eval(formula.replace("^", "**"), known))

    value, error = worked_out(text), 0.0
    for found in re.finditer(NUMBER, text):
        printed = float(found[0])
        digits = 3 if "TEN" in text[found.end() : found.end() + 5] else 6
        half = 10.0 ** (np.floor(np.log10(printed or 1e-9)) - digits + 1) / 2
        half = 5e-5 if re.fullmatch(r"\d+\.\d{4}", found[0]) else half
        moved = (
            worked_out(f"{text[: found.start()]}({printed + step}){text[found.end() :]}")
            for step in (half, -half)
        )
        error += max((abs(x - value) for x in moved if np.isfinite(x)), default=0)
    return value, error
