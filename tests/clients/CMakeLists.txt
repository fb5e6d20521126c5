add_library(sync2_quick_exit MODULE quick_exit.c)
