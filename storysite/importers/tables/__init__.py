"""Tables: delimited text and workbooks become rows, and rows become meetings."""
