"""The layers of a chart, a file for each kind of mark. `render/svg.py` stacks them."""
