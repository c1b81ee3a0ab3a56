class EarthtoneError(Exception):
    """A failure that the user can mend. Its message is one line, shown without a traceback."""
