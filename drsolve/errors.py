"""The one exception that bad input raises."""


class InputError(ValueError):
    """A puzzle, a file or an option cannot be used; the message gives the cause."""
