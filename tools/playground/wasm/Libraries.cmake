# Builds for WebAssembly the libraries that a native build finds installed, and
# answers the project's find_package calls with them. tools/playground.sh has
# unpacked their sources in LAMTM_LIBRARY_SOURCES.

foreach(package llvm fmt threads png pugixml)
  file(TOUCH ${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/${package}-config.cmake)
endforeach()

# outside_library(name folder source...)
#
# Each has only the sources that lamtm calls. The linker names what is missing.
function(outside_library name folder)
  list(TRANSFORM ARGN PREPEND ${LAMTM_LIBRARY_SOURCES}/${folder}/)
  add_library(${name} STATIC ${ARGN})
  target_include_directories(${name} SYSTEM
    PUBLIC ${LAMTM_LIBRARY_SOURCES}/${folder})
  target_compile_options(${name} PRIVATE -w -fno-exceptions)
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
endfunction()

add_library(Threads::Threads INTERFACE IMPORTED)

add_library(fmt::fmt INTERFACE IMPORTED)
target_include_directories(fmt::fmt INTERFACE ${LAMTM_LIBRARY_SOURCES}/fmt)
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)

outside_library(pugixml pugixml/src pugixml.cpp)
target_compile_definitions(pugixml PUBLIC PUGIXML_NO_EXCEPTIONS)
add_library(pugixml::pugixml ALIAS pugixml)

set(YAML_LIBRARY yaml)
set(YAML_INCLUDE_DIR ${LAMTM_LIBRARY_SOURCES}/libyaml/include)
outside_library(yaml libyaml/src api.c parser.c reader.c scanner.c)
target_include_directories(yaml PRIVATE ${YAML_INCLUDE_DIR})
target_compile_definitions(yaml PRIVATE YAML_VERSION_STRING="0.2.5"
  YAML_VERSION_MAJOR=0 YAML_VERSION_MINOR=2 YAML_VERSION_PATCH=5)

outside_library(zlib zlib adler32.c crc32.c deflate.c inflate.c trees.c
  zutil.c)
outside_library(png libpng png.c pngerror.c pngget.c pngmem.c pngread.c
  pngset.c pngtrans.c pngwio.c pngwrite.c pngwtran.c pngwutil.c)
configure_file(${LAMTM_LIBRARY_SOURCES}/libpng/scripts/pnglibconf.h.prebuilt
  configured/pnglibconf.h COPYONLY)
target_include_directories(png SYSTEM PUBLIC ${PROJECT_BINARY_DIR}/configured)
target_link_libraries(png PRIVATE zlib)
add_library(PNG::PNG ALIAS png)

# LLVM's own headers of settings, for a plain Unix with one thread.
block()
  foreach(setting LLVM_ON_UNIX HAVE_DLADDR HAVE_DLFCN_H HAVE_ERRNO_H
      HAVE_FCNTL_H HAVE_FUTIMENS HAVE_GETPAGESIZE HAVE_ISATTY
      HAVE_PREAD HAVE_SIGNAL_H HAVE_STRERROR
      HAVE_SYSEXITS_H HAVE_SYS_MMAN_H HAVE_SYS_PARAM_H HAVE_SYS_RESOURCE_H
      HAVE_SYS_STAT_H HAVE_SYS_TIME_H HAVE_SYS_TYPES_H HAVE_UNISTD_H)
    set(${setting} 1)
  endforeach()
  set(RETSIGTYPE void)
  set(LLVM_VERSION_MAJOR 14)
  set(LLVM_VERSION_MINOR 0)
  set(LLVM_VERSION_PATCH 6)
  set(PACKAGE_NAME LLVM)
  set(PACKAGE_VERSION 14.0.6)
  foreach(header abi-breaking.h config.h llvm-config.h)
    configure_file(
      ${LAMTM_LIBRARY_SOURCES}/llvm/include/llvm/Config/${header}.cmake
      configured/llvm/Config/${header})
  endforeach()
endblock()
set(LLVM_INCLUDE_DIRS
  ${LAMTM_LIBRARY_SOURCES}/llvm/include ${PROJECT_BINARY_DIR}/configured)

set(apart CommandLine.cpp FormatVariadic.cpp regcomp.c regexec.c)
outside_library(LLVMSupport llvm/lib/Support
  ABIBreak.cpp Allocator.cpp ConvertUTF.cpp ConvertUTFWrapper.cpp Errno.cpp
  Error.cpp ErrorHandling.cpp Hashing.cpp ManagedStatic.cpp MemAlloc.cpp
  Memory.cpp MemoryBuffer.cpp NativeFormatting.cpp Path.cpp Process.cpp
  Program.cpp Regex.cpp Signals.cpp SmallPtrSet.cpp SmallVector.cpp
  StringExtras.cpp StringMap.cpp StringRef.cpp StringSaver.cpp Threading.cpp
  Twine.cpp Unicode.cpp raw_ostream.cpp
  regerror.c regfree.c regstrlcpy.c ${apart})
target_include_directories(LLVMSupport PRIVATE ${LLVM_INCLUDE_DIRS})
set_target_properties(LLVMSupport PROPERTIES CXX_STANDARD 14 UNITY_BUILD ON
  UNITY_BUILD_BATCH_SIZE 0)
list(TRANSFORM apart PREPEND ${LAMTM_LIBRARY_SOURCES}/llvm/lib/Support/)
set_source_files_properties(${apart} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
