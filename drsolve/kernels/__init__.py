"""Compiled loops: arrays in, a bounded number of steps, arrays out.

Only `toolchain.loader` and the `layout` modules may be imported from outside. The others import
numba, which a warm run never loads.
"""
