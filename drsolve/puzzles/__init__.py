"""A module per kind of puzzle: its data, its model, its decoding and its independent check."""
