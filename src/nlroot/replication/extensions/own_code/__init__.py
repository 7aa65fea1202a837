"""Running a user's file, so that its results follow from what was hashed and it disturbs no other.

    sources      the file, its siblings and what it declares under `depends`, and their hash
    loading      one of its functions, loaded and ready to run. This uses those below
    imports      the modules that it imports from beside it, which no other code sees
    settings     the working folder, warning filters and other settings of the process
    reads        a warning about the files that it reads and that are in no hash
    generators   the random generators from which it might draw
    compiled     a fresh cache of Numba's for each version of the files
    libraries    where Python's own modules and the installed packages are

This guards against accidents. It is no sandbox: a user's code can do all that the user can.
"""
