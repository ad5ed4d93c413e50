// Writes KIND.onnx to the working directory, for each kind of stand-in that is named.
#include <cstdio>
#include <exception>

#include "tests/models/stand_ins.h"

int main(int argc, char** argv) try {
  for (int i = 1; i < argc; ++i) phasor::test::write_stand_in(".", argv[i]);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
