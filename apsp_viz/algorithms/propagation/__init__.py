"""Propagation: Brodnik and Grgurovič, "Speeding up shortest path algorithms" (2012)."""

from .solve import propagation, propagation_dag

__all__ = ["propagation", "propagation_dag"]
