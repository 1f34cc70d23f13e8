"""What a lecturer hands out: telling graphs, lessons, exercises, lectures and worksheets."""
