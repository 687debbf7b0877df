"""The output folder, and the record of what builds wrote there."""
