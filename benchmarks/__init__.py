import os

# As the command does: otherwise NumPy's own threads would join a run that is meant to have one.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
