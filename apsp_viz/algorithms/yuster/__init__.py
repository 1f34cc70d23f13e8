"""Yuster, "Approximate shortest paths in weighted graphs" (J. Comput. Syst. Sci. 78, 2012)."""

from .solve import yuster
from .standalone import approx_dist_prod, approx_power, dist_prod, scale

__all__ = ["approx_dist_prod", "approx_power", "dist_prod", "scale", "yuster"]
