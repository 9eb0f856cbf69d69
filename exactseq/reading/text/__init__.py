"""Text that is not JSON: a list in brackets (`lists`), or else a table (`delimited`).

`lines` says which lines are filler, and cuts the others into cells. For a table, `dialect`
judges the separator, `heading` what stands above the first row, and `sets` where the rows break
off. Only the dialect and the heading are judged from a sample; every row must then fit them.
"""
