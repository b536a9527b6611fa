%%
a "A"
b B
