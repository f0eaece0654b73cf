"""Present worth. The costs of a year fall at its end, and an investment at the start.

Source: the discounted cost in the redundancy chapter of the Cairo University/MIT report.
"""

from relengine.arrays import Floats


def present_worth(
    price: Floats, yearly: Floats, left: Floats, interest: float, years: int
) -> Floats:
    """C = I + Σ Y / (1 + i)ᵗ − V / (1 + i)ᵐ, for t from 1 to m. Each array is by design."""
    return price + yearly * annuity(interest, years) - left / (1 + interest) ** years


def annuity(interest: float, years: int) -> float:
    """The present worth of 1 at the end of each year: (1 − (1 + i)⁻ᵐ) / i."""
    return (1 - (1 + interest) ** -years) / interest if interest else float(years)
