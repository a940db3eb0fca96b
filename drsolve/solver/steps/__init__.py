"""The steps by which a person solves a puzzle: hints, walkthroughs and ratings."""
