"""Reading a page's rounded figures."""

import re


def is_rounded_from(shown, exact):
    """Whether a figure in English, such as "377,000" or "27.8", is `exact` to its last digit."""
    digits = re.search(r"-?[\d,.]*\d", shown).group().replace(",", "")
    whole, _, decimals = digits.partition(".")
    unit = 10.0 ** (-len(decimals) if decimals else len(whole) - len(whole.rstrip("0")))
    return abs(float(digits) - exact) <= unit / 2 and unit <= abs(exact)
