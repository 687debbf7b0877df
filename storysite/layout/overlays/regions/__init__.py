"""Places as regions. `regions.py` is the pass: it joins meetings, names them, paints and traces them."""
