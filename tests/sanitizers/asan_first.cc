// Starts a preloaded AddressSanitizer before any library's constructor runs. It otherwise starts in
// the first malloc(), and if gettext calls that, it corrupts gettext's lock and the program hangs.
#include <cstdlib>

namespace {

[[gnu::constructor]] void allocate_once() {
  void* volatile memory = std::malloc(1);
  std::free(memory);
}

}  // namespace
