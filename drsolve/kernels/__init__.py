"""Compiled loops: arrays in, a bounded number of steps, arrays out.

Only `native` and `layouts` may be imported from outside. The other modules import numba, which a
warm run never loads.
"""
