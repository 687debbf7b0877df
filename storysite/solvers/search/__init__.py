"""The wide search behind `greedy` at efforts 1 to 3. It uses only integers, so all machines agree."""
