"""Colours: `arithmetic` measures them, `palette` lists those on offer, `assignment` says who gets which."""
