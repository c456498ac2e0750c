"""Failures whose message is written for the user and is shown as it stands."""


class InputError(ValueError):
    """The input cannot be used. The message names the cause and the place."""


class LimitError(InputError):
    """The input is valid, but larger than a stated limit."""


class OutOfTimeError(Exception):
    """The work reached its time limit, or was stopped, before it had an answer."""
