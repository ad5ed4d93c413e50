#include "models/cache.h"

#include <gtest/gtest.h>

#include "models/digest.h"
#include "tests/support/folder.h"

namespace phasor::test {
namespace {

TEST(Digest, IsSha256) {
  const Folder folder;
  write_file(folder / "million", std::string(1'000'000, 'a'));
  // Two examples from FIPS 180-2.
  EXPECT_EQ(models::digest_of({"a", "bc"}),
            "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  EXPECT_EQ(models::digest_of_file(folder / "million"),
            "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0");
}

TEST(Cache, ForgetsWhatWasUsedLongestAgoAndTouchesNothingElse) {
  const Folder folder;
  write_file(folder / "notes.txt", std::string(9000, 'n'));
  const models::Cache cache(folder, 3500);
  const auto age = [&] {
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      last_write_time(entry, entry.last_write_time() - std::chrono::hours(1));
    }
  };
  for (const char* key : {"a", "b", "c"}) {
    cache.keep(key, std::string(1000, *key));
    age();
  }
  EXPECT_EQ(cache.find("a"), std::string(1000, 'a'));
  cache.keep("d", std::string(1000, 'd'));
  cache.keep("too large", std::string(4000, 'x'));
  models::Cache(folder, 0).keep("off", "");
  for (const char* key : {"a", "c", "d"}) EXPECT_TRUE(cache.find(key)) << key;
  for (const char* key : {"b", "too large", "off"}) EXPECT_FALSE(cache.find(key)) << key;
  EXPECT_TRUE(exists(folder / "notes.txt"));
}

TEST(Cache, LacksWhatIsDamagedOrCannotBeWritten) {
  const Folder folder;
  const models::Cache cache(folder, 1000);
  cache.keep("a", "bytes");
  const std::string whole = bytes_in(folder / "a.cached");
  for (const std::string& damaged : {whole + 'x', whole.substr(0, 66), std::string()}) {
    write_file(folder / "a.cached", damaged);
    EXPECT_FALSE(cache.find("a"));
  }
  const models::Cache within_a_file(folder / "a.cached" / "folder", 1000);
  within_a_file.keep("a", "bytes");
  EXPECT_FALSE(within_a_file.find("a"));
}

TEST(Cache, NoticesThatAFileHasChangedThoughItsSizeHasNot) {
  const Folder folder;
  const models::Cache cache(folder, 1000);
  write_file(folder / "model", "one");
  last_write_time(folder / "model", last_write_time(folder / "model") - std::chrono::hours(1));
  EXPECT_EQ(cache.remembered_digest(folder / "model"), models::digest_of({"one"}));
  write_file(folder / "model", "two");
  EXPECT_EQ(cache.remembered_digest(folder / "model"), models::digest_of({"two"}));
}

}  // namespace
}  // namespace phasor::test
