# reactants, inhibitors, products
b, ., a
a, , b
a c, , c
---
a
b c
