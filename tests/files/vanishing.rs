food, ., cell
