"""The passes that add to finished rows and move nothing."""
