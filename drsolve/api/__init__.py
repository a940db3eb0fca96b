"""The public functions. `drsolve` exports them, and the manual's page on Python describes them."""
