#include "models/store.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "models/download.h"
#include "models/estimator.h"
#include "tests/models/hub.h"
#include "tests/models/stand_ins.h"
#include "tests/settings/refusal.h"
#include "tests/support/folder.h"

#ifdef PHASOR_HAVE_CLI
#include "cli/models.h"
#endif

namespace phasor::test {
namespace {

class Store : public testing::Test {
 protected:
  std::vector<std::string> names() const {
    std::vector<std::string> all;
    for (const models::ModelFile& model : store_.installed()) all.push_back(model.name);
    return all;
  }

  Hub hub_{stand_in("green")};
  const Folder folder_;
  const models::Store store_{folder_ / "new" / "models", hub_.listing()};
  const std::string listed_ = store_.listing().name;
};

TEST_F(Store, KnowsTheListedModelUnderAnyNameAndPrefersIt) {
  SKIP_WITHOUT_RUNTIME();
  EXPECT_THROW(store_.find(""), models::NoModel);
  store_.import(write_stand_in(folder_, "blue"));
  EXPECT_EQ(store_.find("").name, "blue");
  EXPECT_THROW(store_.find(listed_), models::NoModel);
  store_.import(write_stand_in(folder_, "green"));
  EXPECT_THAT(names(), testing::ElementsAre(listed_, "blue"));
  EXPECT_EQ(store_.find("").name, listed_);
  EXPECT_EQ(store_.find("blue").file, store_.folder() / "blue.onnx");
  EXPECT_TRUE(hub_.requests().empty());
}

TEST_F(Store, NeverLetsAnImportReplaceOrPassForAnotherModel) {
  SKIP_WITHOUT_RUNTIME();
  for (const std::string& name : {listed_, std::string("model")}) {
    for (const char* kind : {"red", "red", "blue"}) {
      write_file(folder_ / (name + ".onnx"), stand_in(kind));
      const models::ModelFile model = store_.import(folder_ / (name + ".onnx"));
      EXPECT_NE(model.name, listed_);
      EXPECT_EQ(bytes_in(model.file), stand_in(kind));
    }
  }
  EXPECT_EQ(names().size(), 4);
}

TEST_F(Store, KeepsNothingOfAFileThatIsNoDepthModel) {
  SKIP_WITHOUT_RUNTIME();
  EXPECT_THAT(settings::refusal([&] { store_.import(write_stand_in(folder_, "filter")); }),
              testing::HasSubstr("filter.onnx is not a depth model"));
  EXPECT_TRUE(is_empty(store_.folder()));
}

TEST_F(Store, RefusesToRunADamagedModelAndGetsItAgain) {
  store_.get();
  const models::ModelFile model = store_.find("");
  write_file(model.file, stand_in("blue"));
  EXPECT_THROW(models::Store::verify(model), models::NoModel);
  EXPECT_THROW(models::try_out(model), models::NoModel);
  store_.get();
  EXPECT_NO_THROW(models::Store::verify(model));
}

TEST_F(Store, RemovesAModelOrWhatThereIsOfIt) {
  store_.get();
  const files::path part = models::unfinished(store_.find("").file);
  store_.remove(listed_);
  EXPECT_THAT(names(), testing::IsEmpty());
  write_file(part, "start");
  store_.remove(listed_);
  EXPECT_FALSE(exists(part));
  write_file(store_.folder().parent_path() / "outside.onnx", "");
  EXPECT_THROW(store_.remove("../outside"), Error);
}

#ifdef PHASOR_HAVE_CLI
TEST_F(Store, IsFilledByTheCommandOnce) {
  const auto said = [&](const std::vector<std::string>& words) {
    testing::internal::CaptureStdout();
    const int status = manage_models(cli::Arguments(cli::models_command().options, words), store_);
    const std::string text = testing::internal::GetCapturedStdout();
    return status == 0 ? text : "failed";
  };
  EXPECT_THAT(said({"get", "--yes"}), testing::EndsWith("Small is installed.\n"));
  EXPECT_THAT(said({"get"}), testing::HasSubstr("installed already"));
  EXPECT_THAT(said({"list"}), testing::HasSubstr("installed, the default"));
  EXPECT_THAT(said({"verify"}), testing::HasSubstr("has the right SHA-256"));
  EXPECT_EQ(hub_.requests().size(), 1);
}
#endif

}  // namespace
}  // namespace phasor::test
