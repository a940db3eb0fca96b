"""CaDiCaL, in a child process."""
