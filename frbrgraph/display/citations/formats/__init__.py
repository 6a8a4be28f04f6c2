"""The files that reference managers read. RIS and BibTeX are written from the values of the CSL item."""
