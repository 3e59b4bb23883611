Transfor\
mation( [ 1, 3, 2, 4, 1, 7, 2, 0\
8 ] )
