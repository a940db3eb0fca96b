"""What turns a kernel into machine code and calls it. Nothing here knows of puzzles."""
