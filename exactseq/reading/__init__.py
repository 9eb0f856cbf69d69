"""Reading files of points. `reader.read_listing` takes a file through four steps.

1. `source` gets its bytes, and decodes them if they are text.
2. One of `npy`, `json` and the package `text` finds the cells, and makes a `table.Sheet`:
   a rectangle of exact `values`, with any names of its columns. All three gather the cells in
   `cells.Cells`, which parses them (in `bulk`, if they are plain) and watches the `memory`.
   A cell that is no number is not yet an error.
3. `arrange` turns the sheet as the user's `choices` say, and leaves out columns of words.
4. `meaning` decides from the names (`roles`) and from whole columns whether they are a count,
   coordinates, `N i` or fractions, and `columns` checks that and makes the `Listing`.

No step guesses in silence. It tells the `context`, which adds the option that settles the doubt.
`start` reads the value of `--start`, which may be such a file.
"""
