# Finds the libraries that every layer uses, and gathers them with the common
# compiler flags in the target lamtmCommon.

# Loading a shared library takes about as long as a short run.
if(LAMTM_PREFER_STATIC)
  # LLVM 19 asks for the shared zstd by name, so find that first.
  find_library(zstd_LIBRARY zstd)
  list(PREPEND CMAKE_FIND_LIBRARY_SUFFIXES ${CMAKE_STATIC_LIBRARY_SUFFIX})
endif()

# Debian keeps each LLVM under its own prefix. -DLLVM_DIR picks another.
find_package(LLVM REQUIRED CONFIG HINTS /usr/lib/llvm-14 /usr/lib/llvm-19)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
# It is part of glibc and musl, but a library of its own on macOS and the BSDs.
if(NOT EMSCRIPTEN)
  find_package(Iconv REQUIRED)
endif()

add_library(lamtmCommon INTERFACE)
target_include_directories(lamtmCommon INTERFACE ${PROJECT_SOURCE_DIR}/lib)
target_include_directories(lamtmCommon SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
# The static LLVMSupport alone starts far sooner than the shared libLLVM.
target_link_libraries(lamtmCommon INTERFACE
  LLVMSupport fmt::fmt Threads::Threads $<TARGET_NAME_IF_EXISTS:Iconv::Iconv>)
# LLVMSupport names libraries that nothing here calls, and each slows the start.
if(NOT APPLE)
  target_link_options(lamtmCommon INTERFACE LINKER:--as-needed)
endif()
target_compile_options(lamtmCommon INTERFACE
  -Wall -Wextra -Wno-missing-field-initializers
  $<$<COMPILE_LANGUAGE:CXX>:-fno-exceptions>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # gcc takes the sources in a unity file for headers, which must not derive
  # from a class of their anonymous namespace.
  target_compile_options(lamtmCommon INTERFACE
    $<$<COMPILE_LANGUAGE:CXX>:-Wno-subobject-linkage>)
  # It takes the unused half of a SmallDenseMap for uninitialised. LLVM's own
  # build turns this off too.
  target_compile_options(lamtmCommon INTERFACE
    $<$<COMPILE_LANGUAGE:CXX>:-Wno-maybe-uninitialized>)
  # gcc 12 sees impossible overlaps in its own std::string.
  if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(lamtmCommon INTERFACE -Wno-restrict)
  endif()
endif()
# Newer clangs warn about a call inside libstdc++ 12's own stable_sort.
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND
   CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 19)
  target_compile_options(lamtmCommon INTERFACE -Wno-deprecated-declarations)
endif()

if(LAMTM_WERROR)
  target_compile_options(lamtmCommon INTERFACE -Werror)
endif()
if(LAMTM_SANITIZE)
  target_compile_options(lamtmCommon INTERFACE
    -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_link_options(lamtmCommon INTERFACE -fsanitize=address,undefined)
endif()
