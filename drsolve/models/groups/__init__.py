"""Binary variables in groups with exactly, at most or at least one true."""
