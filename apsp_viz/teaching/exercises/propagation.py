"""The checks of lesson 1, Propagation."""

from .propagation_by_hand import (
    check_carriers,
    check_lengths,
    check_list,
    check_order,
    check_tie,
)
from .propagation_in_code import check_propagate, check_psi

__all__ = [
    "check_carriers",
    "check_lengths",
    "check_list",
    "check_order",
    "check_propagate",
    "check_psi",
    "check_tie",
]
