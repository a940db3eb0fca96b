"""Train the networks of `drsolve.vision` on digits that are drawn from fonts."""
