"""A folder of stories to a site."""
