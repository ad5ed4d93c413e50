#include "models/download.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <future>
#include <random>

#include "tests/models/hub.h"
#include "tests/settings/refusal.h"
#include "tests/support/folder.h"

namespace phasor::test {
namespace {

using settings::refusal;
using testing::ElementsAre;
using testing::HasSubstr;

std::string random_bytes(std::size_t count, unsigned seed) {
  std::string bytes(count, '\0');
  std::ranges::generate(bytes, std::minstd_rand(seed));
  bytes.front() = '\b';  // As in any ONNX file.
  return bytes;
}

class Download : public testing::Test {
 protected:
  void fetch(const models::Watch& watch = {}, int seconds = 600) const {
    download(hub_.listing(), target_, watch, std::chrono::seconds(seconds));
  }

  /// Nothing has the model's name afterwards.
  std::string failure(int seconds = 600) const {
    std::string text = refusal([&] { fetch({}, seconds); });
    EXPECT_FALSE(exists(target_));
    EXPECT_EQ(text.find('\n'), std::string::npos);
    return text;
  }

  void always(const Hub::Response& response) {
    hub_.answer([=](const Hub::Request&) { return response; });
  }

  void expect_model() const {
    EXPECT_TRUE(bytes_in(target_) == model_);
    EXPECT_FALSE(exists(part_));
  }

  std::vector<std::size_t> starts() const {
    std::vector<std::size_t> all;
    for (const Hub::Request& request : hub_.requests()) all.push_back(request.from);
    return all;
  }

  const std::string model_ = random_bytes(300'000, 1);
  Hub hub_{model_};
  const Folder folder_;
  const files::path target_ = folder_ / "model.onnx";
  const files::path part_ = models::unfinished(target_);
};

TEST_F(Download, AsksForThePinnedRevisionAndReportsProgress) {
  std::vector<double> shares;
  fetch({.progress = [&](double done) {
    shares.push_back(done);
    EXPECT_FALSE(exists(target_));
  }});
  expect_model();
  EXPECT_EQ(hub_.requests().at(0).target,
            "/onnx-community/depth-anything-v2-small/resolve/"
            "4472b7362082ad9968fee890ca0f1e5aca36b93d/onnx/model.onnx");
  EXPECT_TRUE(std::ranges::is_sorted(shares));
  EXPECT_EQ(shares.back(), 1);
}

TEST_F(Download, FollowsARedirectWithItsRange) {
  write_file(part_, model_.substr(0, 1000));
  hub_.answer([this](const Hub::Request& request) {
    return request.target == "/store"
               ? hub_.serve(request.from)
               : Hub::respond(302, "<a>", "Location: /store\r\nContent-Type: text/html\r\n");
  });
  fetch();
  expect_model();
  EXPECT_THAT(starts(), ElementsAre(1000, 1000));
}

TEST_F(Download, TakesTheMainBranchOfAMirrorThatLacksTheRevision) {
  hub_.answer([this](const Hub::Request& request) {
    return request.target.ends_with("/main/onnx/model.onnx") ? hub_.serve(0)
                                                             : Hub::respond(404, "");
  });
  fetch();
  expect_model();
}

TEST_F(Download, GoesThroughAProxy) {
  g_setenv("HF_ENDPOINT", "http://hub.invalid/", TRUE);
  g_setenv("http_proxy", hub_.address().c_str(), TRUE);
  fetch();
  expect_model();
  EXPECT_THAT(hub_.requests().at(0).target, testing::StartsWith("http://hub.invalid/onnx-"));
}

TEST_F(Download, AsksNobodyWhenOffline) {
  g_setenv("HF_HUB_OFFLINE", "True", TRUE);
  EXPECT_THAT(failure(), HasSubstr("HF_HUB_OFFLINE"));
  EXPECT_TRUE(hub_.requests().empty());
  g_setenv("HF_HUB_OFFLINE", "0", TRUE);
  fetch();
  expect_model();
}

TEST_F(Download, GoesOnByItselfAfterEachCut) {
  hub_.answer([this](const Hub::Request& request) { return hub_.serve(request.from, 120'000); });
  fetch();
  expect_model();
  EXPECT_THAT(starts(), ElementsAre(0, 120'000, 240'000));
}

TEST_F(Download, KeepsWhatCameBeforeACutForTheNextTry) {
  hub_.answer([this](const Hub::Request& request) {
    return hub_.serve(request.from, request.from == 0 ? 5000 : 0);
  });
  EXPECT_THAT(failure(), HasSubstr("broke off"));
  hub_.answer({});
  fetch();
  expect_model();
  EXPECT_THAT(starts(), ElementsAre(0, 5000, 5000));
}

TEST_F(Download, StartsAgainIfTheServerKnowsNoRangesAndEndsIfItGetsNoFurther) {
  always(hub_.serve(0, 5000));
  EXPECT_THAT(failure(), HasSubstr("broke off"));
  always(hub_.serve(0));
  fetch();
  expect_model();
}

TEST_F(Download, StartsAgainIfWhatWasKeptIsWrong) {
  for (const std::size_t size : {1000, 300'000, 400'000}) {
    remove(target_);
    write_file(part_, random_bytes(size, 2));
    fetch();
    expect_model();
  }
}

TEST_F(Download, KeepsNothingOfAWrongFile) {
  const std::string endless = "HTTP/1.1 200 OK\r\n\r\n" + random_bytes(400'000, 2);
  for (const Hub::Response& response : {Hub::respond(200, random_bytes(model_.size(), 2)),
                                        Hub::respond(200, "short"), Hub::Response{endless}}) {
    always(response);
    EXPECT_THAT(failure(), HasSubstr("SHA-256"));
    EXPECT_TRUE(!exists(part_) || is_empty(part_));
  }
}

TEST_F(Download, KnowsALoginPageAndLosesNothingToIt) {
  write_file(part_, model_.substr(0, 1000));
  for (const char* page : {"<!DOCTYPE html>", "\uFEFF\r\n <html>"}) {
    always(Hub::respond(200, page));
    EXPECT_THAT(failure(), HasSubstr("log in"));
  }
  always(Hub::respond(200, ""));
  EXPECT_THAT(failure(), HasSubstr("broke off"));
  EXPECT_EQ(file_size(part_), 1000);
}

TEST_F(Download, SaysWhatARefusalMeans) {
  for (const auto& [status, words] : {std::pair{403, "(HTTP 403). Name a mirror"},
                                      {404, "(HTTP 404). Name a mirror"},
                                      {429, "(HTTP 429). Try again in a few minutes"},
                                      {511, "log in"},
                                      {503, "(HTTP 503). Try again in a few minutes"}}) {
    always(Hub::respond(status, "<html>", "Content-Type: text/html\r\n"));
    EXPECT_THAT(failure(), HasSubstr(words));
  }
}

TEST_F(Download, NamesAServerThatIsNotThereButNotItsPassword) {
  const std::string closed = Hub("").address();
  g_setenv("HF_ENDPOINT", std::string(closed).insert(7, "me:secret@").c_str(), TRUE);
  EXPECT_THAT(failure(), testing::AllOf(HasSubstr(closed), HasSubstr("cannot be reached")));
}

TEST_F(Download, GivesUpOnAStall) {
  write_file(part_, model_.substr(0, 1000));
  always({hub_.serve(1000, 0).bytes, true});
  EXPECT_THAT(failure(1), HasSubstr("stopped answering"));
  EXPECT_EQ(file_size(part_), 1000);
}

TEST_F(Download, CanBeStoppedInAStall) {
  always({hub_.serve(0, 5000).bytes, true});
  const StopSource stop;
  const auto stop_once_begun = [&](double done) {
    if (done * model_.size() > 4999) stop.request_stop();
  };
  EXPECT_THROW(fetch({stop.token(), stop_once_begun}), Cancelled);
  EXPECT_EQ(file_size(part_), 5000);
}

TEST_F(Download, SaysThatTheDiskIsFull) {
  create_symlink(files::path("/dev/full"), part_);
  EXPECT_THAT(failure(), testing::AllOf(HasSubstr(g_strerror(ENOSPC)), HasSubstr("PHASOR_MODELS")));
}

TEST_F(Download, OfTwoAtOnceOneWaitsForTheOther) {
  std::promise<void> first_asked;
  std::promise<void> second_waits;
  hub_.answer([&](const Hub::Request&) {
    first_asked.set_value();
    second_waits.get_future().wait();
    return hub_.serve(0);
  });
  std::future<void> first = std::async(std::launch::async, [this] { fetch(); });
  first_asked.get_future().wait();
  fetch({.progress = [&, told = false](double) mutable {
    if (!std::exchange(told, true)) second_waits.set_value();
  }});
  first.get();
  expect_model();
  EXPECT_EQ(hub_.requests().size(), 1);
}

}  // namespace
}  // namespace phasor::test
