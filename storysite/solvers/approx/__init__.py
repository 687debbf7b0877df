"""The paper's constant-factor approximation for block crossings."""
