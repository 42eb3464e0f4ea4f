"""The errors and warnings. Every other module may use them, so this one imports nothing."""


class Error(Exception):
    """Any failure of cglad. Raised as such, it is not the input's fault: a full disk, numerical trouble."""


class InputError(Error, ValueError):
    """Bad input or usage. The message names the place, the cause and the remedy."""


class CgladWarning(UserWarning):
    """Something was assumed, dropped or left without a route."""
