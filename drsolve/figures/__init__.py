"""Pictures and plots. matplotlib, the extra `plot`, is used here and nowhere else."""
