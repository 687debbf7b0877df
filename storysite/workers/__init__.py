"""Child processes that can be stopped at any moment, for the exact solvers and for builds."""
