"""Tries cglad against FRRouting and the Linux kernel, on routers in network namespaces. `make lab` runs it."""
