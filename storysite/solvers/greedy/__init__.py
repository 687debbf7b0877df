"""The default solver. It uses only integers and counts steps, so all machines draw the same."""
