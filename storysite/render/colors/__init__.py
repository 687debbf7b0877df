"""Colours: `arithmetic` measures them, `palette` lists those on offer, and the rest assign them."""
