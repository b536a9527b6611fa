local function area(shape)
  if shape.kind == "square" return shape.side ^ 2 end
  return shape.width * end
end

local sizes = { small = 1, large = 10 huge = 100 }
print(area({ kind = "square", side = 3x }))
print("the tree keeps", "what is sound")
local greeting = "hello
for name, size in pairs(sizes) do
  print(name, size)
