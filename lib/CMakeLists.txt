# One row of layers to a line. A layer uses only those on earlier rows, and
# test/Layers checks that against this list.
foreach(layer
    Support
    Term Machine
    Syntax Simulate
    Reduce Variant
    Abstract Formats Transform
    Target
    EmitC Draw
    Driver
    Run Stats
    Verify)
  add_subdirectory(${layer})
endforeach()
lamtm_add_libraries()
