Adds two cells
++>+++
<[->+<
>.
