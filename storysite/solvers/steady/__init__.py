"""Solving an edited story so that its chart stays as it was, except near the edit."""
