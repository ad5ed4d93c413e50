#include "ui/preview_thread.h"

#include <gtest/gtest.h>

#include <future>
#include <vector>

namespace phasor::ui {
namespace {

TEST(PreviewThread, TellsTheRunningTaskThatItIsStaleAndRunsOnlyTheNewest) {
  std::promise<void> started;
  std::promise<void> released;
  std::vector<int> replies;
  PreviewThread worker;
  worker.submit([&] {
    EXPECT_FALSE(worker.superseded());
    started.set_value();
    released.get_future().wait();
    EXPECT_TRUE(worker.superseded());
  });
  started.get_future().wait();
  for (const int task : {1, 2, 3}) {
    worker.submit([&, task] { worker.reply([&, task] { replies.push_back(task); }); });
  }
  released.set_value();
  while (replies.empty()) g_main_context_iteration(nullptr, TRUE);
  EXPECT_EQ(replies, std::vector{3});
}

TEST(PreviewThread, DropsItsRepliesWhenItEnds) {
  bool delivered = false;
  {
    std::promise<void> replied;
    PreviewThread worker;
    worker.submit([&] {
      worker.reply([&] { delivered = true; });
      replied.set_value();
    });
    replied.get_future().wait();
  }
  g_main_context_iteration(nullptr, FALSE);
  EXPECT_FALSE(delivered);
}

}  // namespace
}  // namespace phasor::ui
