"""Places as regions: `joining` says which meetings belong together, `contour` draws round them."""
