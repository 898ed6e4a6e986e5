add_executable(lamtm-fuzz Fuzz.cpp)
get_property(libraries GLOBAL PROPERTY LAMTM_LIBRARIES)
target_link_libraries(lamtm-fuzz PRIVATE ${libraries})
target_link_options(lamtm-fuzz PRIVATE -fsanitize=fuzzer)
