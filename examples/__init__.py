"""Programs that use the library. This file lets the benchmarks import them."""
