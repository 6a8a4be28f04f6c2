"""Reference lists and spreadsheets: each entry of any format becomes an `Entry`, and then a description."""
