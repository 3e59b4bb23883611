Transformation( [ 4, 3 .. 1 ] )
PermList( [ 1 .. 2 ] )
