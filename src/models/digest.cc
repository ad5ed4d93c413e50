#include "models/digest.h"

#include <cerrno>
#include <memory>

#include "base/owners.h"

namespace phasor::models {
namespace {

class Sha256 {
 public:
  void add(std::string_view bytes) {
    g_checksum_update(sum_.get(), reinterpret_cast<const guchar*>(bytes.data()), std::ssize(bytes));
  }
  std::string text() const { return g_checksum_get_string(sum_.get()); }

 private:
  std::unique_ptr<GChecksum, FreeWith<g_checksum_free>> sum_{g_checksum_new(G_CHECKSUM_SHA256)};
};

}  // namespace

std::string digest_of(std::initializer_list<std::string_view> parts) {
  Sha256 sum;
  for (const std::string_view part : parts) sum.add(part);
  return sum.text();
}

std::string digest_of_file(const files::path& file, const StopToken& stop) {
  const files::Contents contents(file);
  Sha256 sum;
  std::string piece(1 << 20, '\0');
  for (std::uint64_t done = 0; done < contents.bytes().size();) {
    stop.throw_if_stopped();
    const std::size_t count = contents.read(done, piece.data(), piece.size());
    if (count == 0) throw Error(g_strerror(EIO));
    sum.add({piece.data(), count});
    done += count;
  }
  return sum.text();
}

}  // namespace phasor::models
