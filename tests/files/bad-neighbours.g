Digraph([[1, 2], [1]]);
