"""Compiled loops: arrays in, a bounded number of steps, arrays out.

A module that defines kernels imports numba, which a warm run never loads. So from outside, kernels
are reached through `toolchain.loader` and the `layout` modules.
"""
