f := Transformation( [ 1, 3, 2, 4, 1, 7,
  2, 8 ] );;
