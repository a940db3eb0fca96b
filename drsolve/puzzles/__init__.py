"""Each kind of puzzle: its data, its model, its drawing and its independent check."""
