# The tests are not part of `all`, so that building needs none of their tools.
configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)

find_package(GTest QUIET)
if(GTest_FOUND)
  file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS Unit/*.cpp)
  add_executable(lamtm-unit-tests EXCLUDE_FROM_ALL ${unit_sources})
  get_property(libraries GLOBAL PROPERTY LAMTM_LIBRARIES)
  target_link_libraries(lamtm-unit-tests PRIVATE ${libraries} GTest::gtest_main)
  target_include_directories(lamtm-unit-tests PRIVATE Unit)
  set_source_files_properties(Unit/Syntax/SlipTest.cpp PROPERTIES
    COMPILE_DEFINITIONS LAMTM_EXAMPLES="${PROJECT_SOURCE_DIR}/docs/examples")
  # GoogleTest's macros are slow to optimise, and the work is in the libraries.
  target_compile_options(lamtm-unit-tests PRIVATE -O0)

  add_custom_target(test-programs)
  add_dependencies(test-programs lamtm lamtm-unit-tests)

  find_program(LAMTM_LIT NAMES lit.py lit
    HINTS ${LLVM_INSTALL_PREFIX}/build/utils/lit)
  add_custom_target(check
    COMMAND lamtm-unit-tests --gtest_brief=1
    COMMAND python3 ${LAMTM_LIT} --succinct --verbose --no-progress-bar
            --show-unsupported ${CMAKE_CURRENT_BINARY_DIR}
    DEPENDS test-programs
    USES_TERMINAL)
endif()
