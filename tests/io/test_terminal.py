from nlroot.io.terminal import plain_table, printable


def test_control_characters_are_escaped_but_line_breaks_stay():
    assert printable("é\x1b[0m\t\n") == "é\\x1b[0m\\t\n"


def test_columns_are_aligned_and_numbers_stay_as_written():
    assert plain_table([["a", "1.50"], ["bbb", "2"]], "<>") == "a    1.50\nbbb     2"


def test_cells_keep_their_indent_and_lose_their_control_characters():
    assert plain_table([[" a", "\x07"], ["b", "c"]], "<<") == " a  \\x07\nb   c"
