"""Text to lines and plain values. Nothing here knows what a puzzle is."""
